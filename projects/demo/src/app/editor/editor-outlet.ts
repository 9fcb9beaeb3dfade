import {inject, Injectable} from '@angular/core';
import {Router} from '@angular/router';

/** Opens and closes the edit drawer. The page behind it keeps its filters and scroll position. */
@Injectable({providedIn: 'root'})
export class EditorOutlet {
  readonly #router = inject(Router);

  open(id: number): void {
    this.#show(['edit', id]);
  }

  close(): void {
    this.#show(null);
  }

  #show(drawer: unknown[] | null): void {
    void this.#router.navigate([{outlets: {drawer}}], {
      queryParamsHandling: 'preserve',
      scroll: 'manual',
    });
  }
}
