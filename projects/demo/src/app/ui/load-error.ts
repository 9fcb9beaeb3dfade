import {ChangeDetectionStrategy, Component, computed, input, output} from '@angular/core';
import {explain} from '../api/failure';

@Component({
  selector: 'app-load-error',
  template: `
    <h2>Could not load {{ what() }}</h2>
    <p>{{ reason() }}</p>
    <button type="button" class="primary" (click)="retry.emit()">Try again</button>
  `,
  styles: `
    :host {
      margin-bottom: 1rem;
    }
  `,
  host: {class: 'message', role: 'alert'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoadError {
  readonly what = input.required<string>();
  readonly failure = input.required<unknown>();
  readonly retry = output();
  protected readonly reason = computed(() => explain(this.failure()));
}
