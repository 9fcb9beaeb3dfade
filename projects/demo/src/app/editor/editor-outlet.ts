import {inject, Injectable} from '@angular/core';
import {Router} from '@angular/router';

/** Opens and closes the edit drawer. The page behind it keeps its filters and scroll position. */
@Injectable({providedIn: 'root'})
export class EditorOutlet {
  readonly #router = inject(Router);

  open(id: number | 'new'): void {
    void this.#show(['edit', id]);
  }

  /** Gives `false` if the visitor would rather stay with their unsaved changes. */
  close(): Promise<boolean> {
    return this.#show(null);
  }

  #show(drawer: unknown[] | null): Promise<boolean> {
    return this.#router.navigate([{outlets: {drawer}}], {
      queryParamsHandling: 'preserve',
      scroll: 'manual',
    });
  }
}
