import {ChangeDetectionStrategy, Component, inject, input, RESPONSE_INIT} from '@angular/core';
import {RouterLink} from '@angular/router';

@Component({
  selector: 'app-not-found',
  imports: [RouterLink],
  template: `
    <h1>{{ heading() ?? 'Page not found' }}</h1>
    <p>The link may be mistyped or out of date.</p>
    <a class="button primary" routerLink="/products">Browse all products</a>
  `,
  host: {class: 'message'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NotFound {
  readonly heading = input<string>();

  constructor() {
    const response = inject(RESPONSE_INIT, {optional: true});
    if (response) response.status = 404;
  }
}
