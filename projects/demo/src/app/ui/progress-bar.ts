import {ChangeDetectionStrategy, Component, computed, inject} from '@angular/core';
import {Router} from '@angular/router';
import {Queries} from 'ngx-sluice/query';

/** Runs along the top of the window while anything loads or is saved. */
@Component({
  selector: 'app-progress-bar',
  template: `
    @if (activity(); as label) {
      <div role="progressbar" [attr.aria-label]="label"></div>
    }
  `,
  styles: `
    div {
      position: fixed;
      z-index: 3;
      inset: 0 0 auto;
      height: 3px;
      background: linear-gradient(var(--accent) 0 0) 0 / 40% no-repeat
        color-mix(in srgb, var(--accent) 25%, transparent);
      /* It appears late, so that a quick answer causes no flicker. */
      animation:
        appear 0.15s 0.15s backwards,
        sweep 1.2s linear infinite;
    }
    @media (prefers-reduced-motion: reduce), (forced-colors: active) {
      div {
        border-top: 3px solid var(--accent);
      }
    }
    @keyframes appear {
      from {
        opacity: 0;
      }
    }
    @keyframes sweep {
      from {
        background-position: -70%;
      }
      to {
        background-position: 170%;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProgressBar {
  readonly #queries = inject(Queries);
  protected readonly router = inject(Router);

  protected readonly activity = computed(() => {
    if (this.#queries.writing()) return 'Saving';
    return this.#queries.loading() || this.router.currentNavigation() ? 'Loading' : undefined;
  });
}
