import {ApplicationRef, effect, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  mutationGroup,
  pagesGroup,
  type PagesGroup,
  Queries,
  type Query,
  type QueryOptions,
} from 'ngx-sluice/query';
import {NEVER} from 'rxjs';
import {DOWN, fakeQuery, onPage, setVisibility, tick, useApplication} from '../test-support/app';

const takeErrors = useApplication();

/** A page is a text. Its last letter is the next cursor, and a full stop ends the list. */
function open(items: Query<string, string>, first: string | undefined = 'a') {
  const input = signal<string | undefined>(first);
  const next = (page: string) => {
    if (page === 'bad') throw DOWN;
    return page.endsWith('.') ? undefined : page.at(-1);
  };
  const [list, leave] = onPage(() => pagesGroup(items, input, {next}));
  return {list, input, leave};
}

async function openThreePages(options?: QueryOptions<string>) {
  const api = fakeQuery<string>(options);
  const page = open(api.items);
  const answer = async (text: string) => {
    api.calls.at(-1)?.answer(text);
    await tick();
  };
  await tick();
  await answer('ab');
  for (const text of ['bc', 'cd']) {
    page.list.loadMore();
    await answer(text);
  }
  api.calls.length = 0;
  return {...api, ...page, answer};
}

describe('a pages group', () => {
  it('loads one page for quick calls, up to the end', async () => {
    const {list, inputs, answer} = await openThreePages();
    const seen = () => [list.pages(), list.hasMore(), list.isLoading()];
    expect(seen()).toEqual([['ab', 'bc', 'cd'], true, false]);
    list.loadMore();
    await tick();
    list.loadMore();
    expect(seen()).toEqual([['ab', 'bc', 'cd'], true, true]);
    await answer('d.');
    list.loadMore();
    expect([seen(), inputs()]).toEqual([[['ab', 'bc', 'cd', 'd.'], false, false], ['d']]);
  });

  it('adds one page for two quick calls when the pages are cached', async () => {
    const {list, items, inputs} = await openThreePages();
    items.set('d', 'de');
    list.loadMore();
    list.loadMore();
    expect([list.pages().length, inputs()]).toEqual([4, []]);
  });

  it.each<[string, (list: PagesGroup<string, string>) => unknown]>([
    ['a link', list => list.pages.$.subscribe(() => list.loadMore())],
    ['an effect', list => effect(() => list.pages().length && list.loadMore())],
  ])('goes on through cached pages while %s asks for more', async (_, keepAsking) => {
    const {items} = fakeQuery<string>();
    const pages = ['ab', 'bc', 'cd', 'de', 'e.'];
    for (const page of pages) items.set(page[0], page);
    const {list} = open(items);
    onPage(() => keepAsking(list));
    await tick();
    expect(list.pages()).toEqual(pages);
  });

  it('keeps the earlier pages when one fails, and tries it again', async () => {
    const {list, calls, inputs, answer} = await openThreePages();
    list.loadMore();
    calls[0].fail();
    await tick();
    expect([list.pages().length, list.error(), list.isLoading()]).toEqual([3, DOWN, false]);
    list.loadMore();
    expect([list.error(), list.isLoading()]).toEqual([undefined, true]);
    await tick();
    await answer('de');
    expect([list.pages().length, inputs()]).toEqual([4, ['d', 'd']]);
  });

  it('starts over in the tick of a new first input, and comes back to the loaded pages', async () => {
    const {list, input, items, inputs, leave} = await openThreePages();
    items.set('d', 'prefetched.');
    input.set('x');
    expect([list.pages(), list.hasMore(), list.isLoading()]).toEqual([[], false, true]);
    await tick();
    input.set(undefined);
    expect([list.pages(), list.isLoading()]).toEqual([[], false]);
    await tick();
    leave();
    const back = open(items).list;
    expect([back.pages(), back.hasMore(), back.isLoading()]).toEqual([
      ['ab', 'bc', 'cd'],
      true,
      false,
    ]);
    await tick();
    expect([back.pages().length, inputs()]).toEqual([3, ['x']]);
  });

  it('comes back to the pages that are still cached', async () => {
    const {items, leave} = await openThreePages({maxEntries: 2});
    leave();
    expect(open(items).list.pages()).toEqual(['ab', 'bc']);
  });

  it('reloads in order, follows changed cursors, and never shrinks meanwhile', async () => {
    const {list, items, inputs, answer} = await openThreePages();
    items.invalidateAll();
    await tick();
    expect([list.pages(), inputs()]).toEqual([['ab', 'bc', 'cd'], ['a']]);
    await answer('ax');
    expect([list.pages(), list.isLoading()]).toEqual([['ax', 'bc', 'cd'], true]);
    await answer('xc');
    await answer('ce');
    expect([list.pages(), inputs()]).toEqual([
      ['ax', 'xc', 'ce'],
      ['a', 'x', 'c'],
    ]);
    expect(list.isLoading()).toBe(false);
  });

  it.each(['the return to the page', 'the return to the tab'])(
    'reloads stale pages in order on %s',
    async event => {
      const {items, inputs, answer, leave} = await openThreePages({freshMs: 0});
      if (event.endsWith('tab')) {
        setVisibility('visible');
      } else {
        leave();
        open(items);
      }
      await tick();
      expect(inputs()).toEqual(['a']);
      for (const text of ['ab', 'bc', 'cd']) await answer(text);
      expect(inputs()).toEqual(['a', 'b', 'c']);
    },
  );

  it('loses and repeats no page on "load more" during a reload', async () => {
    const {list, items, inputs, answer} = await openThreePages();
    items.invalidateAll();
    await tick();
    list.loadMore();
    await answer('ac');
    expect(list.pages()).toEqual(['ac', 'cd']);
    for (const text of ['cd', 'de', 'ef']) await answer(text);
    expect([list.pages(), inputs()]).toEqual([
      ['ac', 'cd', 'de', 'ef'],
      ['a', 'c', 'd', 'e'],
    ]);
  });

  it('keeps the list through a failed reload, and lets the application become stable', async () => {
    const {list, items, calls} = await openThreePages();
    items.invalidateAll();
    await tick();
    calls[0].fail();
    await TestBed.inject(ApplicationRef).whenStable();
    expect([list.pages().length, list.error(), calls.length]).toEqual([3, DOWN, 1]);
  });

  it.each(['b.', 'ba', 'bad'])('ends at a reloaded page %p', async text => {
    const {list, items, answer} = await openThreePages();
    items.invalidate('b');
    await tick();
    await answer(text);
    expect([list.pages(), list.hasMore()]).toEqual([['ab', text], false]);
    expect(new Set(takeErrors())).toEqual(new Set(text === 'bad' ? [DOWN] : []));
  });

  it('shows edits, and takes no cursor from them', async () => {
    const {list, items, inputs} = await openThreePages();
    const optimistic = () => items.editAll(page => `${page}!`);
    void onPage(() => mutationGroup(() => NEVER, {optimistic}))[0].run();
    list.loadMore();
    expect([list.pages(), inputs()]).toEqual([['ab!', 'bc!', 'cd!'], ['d']]);
  });

  it('starts over after clear, and aborts its load when it ends', async () => {
    const {list, calls, inputs, answer, leave} = await openThreePages();
    TestBed.inject(Queries).clear();
    expect([list.pages(), list.isLoading()]).toEqual([[], true]);
    await tick();
    await answer('az');
    expect([list.pages(), inputs()]).toEqual([['az'], ['a']]);
    list.loadMore();
    leave();
    expect(calls[1].open).toBe(false);
  });
});
