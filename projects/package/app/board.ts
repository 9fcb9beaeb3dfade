import {Component, inject, Injectable} from '@angular/core';
import {debounce, FormField, FormRoot, max, minLength} from '@angular/forms/signals';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {collection, selection, undoHistory} from 'ngx-sluice/collections';
import {chips} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';

@Injectable()
export class BoardStore extends NgStore {
  readonly search = signalFiltersGroup({
    initialQueryParams: {text: '', from: 0, to: 9},
    rules: [{keys: ['from', 'to'], check: ({from, to}) => from <= to}],
    schema: path => {
      // Longer than a test, so that only a submission or a blur can end the wait.
      debounce(path.text, 3_600_000);
      minLength(path.text, 2);
      max(path.to, 9);
    },
  });
  readonly chips = chips(this.search);
  readonly cards = collection([
    {id: 1, title: 'plum', rank: 4},
    {id: 2, title: 'pear', rank: 3},
    {id: 3, title: 'peach', rank: 2},
    {id: 4, title: 'fig', rank: 1},
  ]);
  readonly shown = this.cards.view({
    where: ({title, rank}) => {
      const {text, from, to} = this.search.filters();
      return title.includes(text) && rank >= from && rank <= to;
    },
    orderBy: (a, b) => a.rank - b.rank,
  });
  readonly picked = selection(this.shown.rows, {clearOn: this.search.filters});
  readonly history = undoHistory([this.cards]);

  removePicked(): void {
    this.cards.remove(this.picked.keys());
    this.picked.clear();
  }

  receiveCard(): void {
    this.history.ignore(() => this.cards.put({id: 5, title: 'lime', rank: 0}));
  }
}

@Component({
  imports: [FormField, FormRoot],
  providers: [provideNgStore(BoardStore)],
  template: `
    <form [formRoot]="store.search.form">
      <input aria-label="Search" [formField]="store.search.form.text" />
      <input aria-label="From" type="number" [formField]="store.search.form.from" />
      <input aria-label="To" type="number" [formField]="store.search.form.to" />
      <button>Find</button>
      @for (error of store.search.form().errorSummary(); track $index) {
        <p role="alert">{{ error.kind }}</p>
      }
    </form>
    @for (chip of store.chips(); track chip.id) {
      <button (click)="chip.remove()">Clear {{ chip.keys }}</button>
    }
    <button (click)="store.removePicked()">Remove</button>
    <button (click)="store.receiveCard()">Receive</button>
    <button [disabled]="!store.history.canUndo()" (click)="store.history.undo()">Undo</button>
    <button [disabled]="!store.history.canRedo()" (click)="store.history.redo()">Redo</button>
    <ul>
      @for (card of store.shown.rows(); track card.id) {
        <li>
          <input
            type="checkbox"
            [attr.aria-label]="card.title"
            [checked]="store.picked.has(card.id)"
            (click)="store.picked.toggle(card.id, {range: $event.shiftKey})"
          />
          {{ card.title }}
        </li>
      }
    </ul>
  `,
})
export class Board {
  protected readonly store = inject(BoardStore);
}
