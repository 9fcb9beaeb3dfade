/** @jest-environment node */
import {PlatformLocation} from '@angular/common';
import {Component, inject, Injectable} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {provideServerRendering, renderApplication} from '@angular/platform-server';
import {asyncSignalGroup, NgStore, provideNgStore} from 'ngx-sluice';
import {collection, selection, undoHistory} from 'ngx-sluice/collections';
import {map, timer} from 'rxjs';
import {type Card, cardsUpTo} from './test-support/cards';

@Injectable()
class Board extends NgStore {
  readonly count = Number(inject(PlatformLocation).pathname.slice(1));
  readonly cards = collection<Card>();
  readonly newest = this.cards.view({orderBy: (a, b) => b.rank - a.rank});
  readonly picked = selection(this.newest.rows, {clearOn: () => this.count});
  readonly history = undoHistory([this.cards], {groupMs: 3_600_000});
  readonly load = asyncSignalGroup<void, Card[]>(group => {
    group.useTask(() => timer(5).pipe(map(() => cardsUpTo(this.count))));
    group.success.tap(rows => {
      this.history.ignore(() => this.cards.setAll(rows));
      this.cards.remove(1);
      this.picked.toggle(2);
    });
  });

  afterStoreInit() {
    this.load.launch.emit();
  }
}

@Component({
  selector: 'app-root',
  template: `
    @for (row of board.newest.slice(0, 3); track row.id) {
      <b>{{ row.id }}{{ board.picked.has(row.id) ? '*' : '' }}</b>
    }
    <b>{{ board.history.canUndo() }}</b>
  `,
  providers: [provideNgStore(Board)],
})
class App {
  readonly board = inject(Board);
}

async function render(url: string) {
  const providers = [provideServerRendering()];
  const html = await renderApplication(context => bootstrapApplication(App, {providers}, context), {
    document: '<app-root></app-root>',
    url,
  });
  return html.match(/(?<=<b>)[^<]+/g)?.join();
}

it('renders two requests at once, each with its own rows, selection and history', async () => {
  // Angular announces development mode for each application.
  jest.spyOn(console, 'log').mockImplementation();
  expect(await Promise.all(['/3', '/9'].map(render))).toEqual(['3,2*,true', '9,8,7,true']);
});
