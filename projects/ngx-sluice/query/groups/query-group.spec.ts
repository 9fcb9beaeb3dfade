import {HttpErrorResponse} from '@angular/common/http';
import {Component, input, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {NgStore, resetStore, signalState} from 'ngx-sluice';
import {Queries, query, queryGroup} from 'ngx-sluice/query';
import {record} from 'ngx-sluice/testing';
import {of} from 'rxjs';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {
  DOWN,
  fakeQuery,
  onPage,
  setVisibility,
  show,
  tick,
  useApplication,
} from '../test-support/app';

const takeErrors = useApplication();

describe('a query group', () => {
  it('goes through the statuses of a Resource', async () => {
    const {items, calls} = fakeQuery();
    const {group, input} = show(items, undefined);
    const all = () => [group.snapshot(), group.value(), group.isLoading(), group.hasValue()];
    await tick();
    expect([...all(), group.reload()]).toEqual([{status: 'idle'}, undefined, false, false, false]);
    input.set(1);
    expect(all()).toEqual([{status: 'loading'}, undefined, true, false]);
    await tick();
    calls[0].answer('a');
    expect(all()).toEqual([{status: 'resolved', value: 'a'}, 'a', false, true]);
    expect(group.reload()).toBe(true);
    expect(all()).toEqual([{status: 'reloading', value: 'a'}, 'a', true, true]);
    await tick();
    calls[1].fail();
    expect(all()).toEqual([{status: 'error', error: DOWN}, 'a', false, false]);
    group.reload();
    expect([group.status(), group.error()]).toEqual(['reloading', undefined]);
  });

  it('speaks of the present input in the tick of its change, and loads only the last', async () => {
    const {items, calls, inputs} = fakeQuery();
    items.set(2, 'two');
    const {group, input, seen} = show(items, 1);
    await tick();
    calls[0].fail();
    input.set(2);
    expect([...seen(), group.error()]).toEqual(['resolved', 'two', undefined]);
    input.set(3);
    expect(seen()).toEqual(['loading', undefined]);
    input.set(4);
    await tick();
    expect(inputs()).toEqual([1, 4]);
  });

  it('does not reload the input that it is leaving', async () => {
    const {items, inputs} = fakeQuery();
    items.set(1, 'one');
    const {input} = show(items, 1);
    await tick();
    items.invalidateAll();
    input.set(2);
    await flush();
    await tick();
    expect(inputs()).toEqual([2]);
  });

  it('shares a load, which is aborted when the last group leaves', async () => {
    const {items, calls} = fakeQuery();
    const pages = [show(items, 1), show(items, 1)];
    await tick();
    pages[0].leave();
    expect(calls.map(({open}) => open)).toEqual([true]);
    pages[1].input.set(undefined);
    await tick();
    expect(calls.map(({open}) => open)).toEqual([false]);
  });

  it('tries a failed entry again when it comes to it, without showing the old error', async () => {
    const {items, calls} = fakeQuery();
    const first = show(items, 1);
    await tick();
    calls[0].fail();
    await tick();
    expect([first.group.status(), calls.length]).toEqual(['error', 1]);
    const second = show(items, 1);
    expect([second.group.status(), second.group.error()]).toEqual(['loading', undefined]);
    await tick();
    calls[1].answer('one');
    expect(first.seen()).toEqual(['resolved', 'one']);
  });

  it('keeps an HttpErrorResponse, wraps what is no error, and emits each failure', async () => {
    const {items, calls} = fakeQuery();
    const {group, input} = show(items, 1);
    const failures = record(group.fail).values;
    const response = new HttpErrorResponse({status: 500});
    for (const [index, error] of [response, response, 'text'].entries()) {
      await tick();
      calls[index].fail(error);
      expect(group.error()).toBe(failures[index]);
      group.reload();
    }
    await tick();
    input.set(2);
    calls[3].fail();
    expect(failures).toEqual([response, response, new Error('text', {cause: 'text'})]);
    expect(failures[0]).toBe(response);
  });

  it('takes undefined for an answer', async () => {
    const {items, calls} = fakeQuery<number, undefined>();
    const {group, seen} = show(items, 1);
    await tick();
    calls[0].answer(undefined);
    expect([seen(), group.hasValue()]).toEqual([['resolved', undefined], false]);
  });

  it('shows and reports an input that cannot be keyed, and recovers', async () => {
    const {items} = fakeQuery<unknown>();
    const {group, input, seen} = show(items, Symbol());
    await tick();
    expect([seen(), group.error()]).toEqual([['error', undefined], misuse('unkeyable-input')]);
    expect(takeErrors()).toEqual([misuse('unkeyable-input')]);
    input.set(null);
    expect(seen()).toEqual(['loading', undefined]);
  });

  it('takes another group’s value for its input', async () => {
    const ids = fakeQuery<number, number>();
    const {items, calls, inputs} = fakeQuery();
    const first = show(ids.items, 1);
    const [second] = onPage(() => queryGroup(items, first.group.value));
    await tick();
    ids.calls[0].answer(10);
    expect(second.status()).toBe('loading');
    await tick();
    calls[0].answer('ten');
    ids.items.set(2, 20);
    first.input.set(2);
    expect(second.value()).toBeUndefined();
    await tick();
    expect(inputs()).toEqual([10, 20]);
  });

  it('needs no input for a query that takes none', async () => {
    const [group] = onPage(() => queryGroup(query(() => of('all'))));
    await tick();
    expect(group.value()).toBe('all');
  });

  it('is reloading at once if it is asked to in the tick of its arrival', () => {
    const {items} = fakeQuery();
    items.set(1, 'one');
    const {group, seen} = show(items, 1);
    expect(seen()).toEqual(['resolved', 'one']);
    group.reload();
    expect(seen()).toEqual(['reloading', 'one']);
  });

  it('waits for undefined only', async () => {
    const {items, inputs} = fakeQuery<unknown>();
    for (const each of [null, 0, undefined, false, '']) show(items, each);
    await tick();
    expect(inputs()).toEqual([null, 0, false, '']);
  });

  it('shows and reports an input that throws, and drops the value of the last one', async () => {
    const {items} = fakeQuery();
    items.set(1, 'one');
    const broken = signal(false);
    const [group] = onPage(() =>
      queryGroup(items, () => {
        if (broken()) throw DOWN;
        return 1;
      }),
    );
    await tick();
    broken.set(true);
    expect([group.status(), group.value(), group.error()]).toEqual(['error', undefined, DOWN]);
    await tick();
    expect(takeErrors()).toEqual([DOWN]);
  });

  it('asks for no initialize() if the user changes before its first render', async () => {
    const warn = jest.spyOn(console, 'warn');
    const {group} = show(fakeQuery().items, 1, {placeholder: () => 'soon'});
    group.fail.tap(jest.fn());
    TestBed.inject(Queries).clear();
    await flush();
    expect(warn).not.toHaveBeenCalled();
  });

  it('works in a component that is a store, and initializes before its input is set', async () => {
    const {items, inputs} = fakeQuery();

    @Component({template: '{{ item.status() }}'})
    class Detail extends NgStore {
      readonly id = input.required<number>();
      readonly item = queryGroup(items, this.id);
    }

    const fixture = TestBed.createComponent(Detail);
    fixture.componentInstance.initialize();
    fixture.componentRef.setInput('id', 3);
    await tick();
    expect([(fixture.nativeElement as Element).textContent, inputs()]).toEqual(['loading', [3]]);
  });

  it('works as the field of a component with a required input, and ends with it', async () => {
    const {items, calls} = fakeQuery();
    items.set(1, 'one');

    @Component({template: '{{ item.value() }}'})
    class Detail {
      readonly id = input.required<number>();
      readonly item = queryGroup(items, this.id);
      readonly copy = signalState<string | undefined>('').receive(this.item.value);
    }

    const fixture = TestBed.createComponent(Detail);
    await flush();
    fixture.componentRef.setInput('id', 1);
    await fixture.whenStable();
    expect((fixture.nativeElement as Element).textContent).toBe('one');
    expect(fixture.componentInstance.copy()).toBe('one');
    fixture.componentRef.setInput('id', 2);
    await tick();
    fixture.destroy();
    expect([calls[0].open, fixture.componentInstance.item.isCompleted()]).toEqual([false, true]);
  });
});

describe('in a store', () => {
  function openStore() {
    const api = fakeQuery();
    api.items.set(2, 'two');
    api.items.set(4, 'four');
    const labels: string[] = [];

    class Page extends NgStore {
      readonly label = signalState('', label =>
        label
          .select(this.id, this.item.value, (id, value) => `${id}: ${String(value)}`)
          .tap(text => labels.push(text)),
      );
      readonly half = signalState(1);
      readonly id = signalState(0, id => id.receive(this.half, half => half * 2));
      readonly item = queryGroup(api.items, this.id);
    }

    const [store] = onPage(() => new Page().initialize());
    return {...api, store, labels};
  }

  it('gives links the value of the input that they see, from the start', async () => {
    const {store, labels, calls, inputs} = openStore();
    expect(store.label()).toBe('2: two');
    for (const half of [2, 3]) {
      store.half.set(half);
      await flush();
    }
    calls[0].answer('six');
    await flush();
    expect(labels).toEqual(['2: two', '4: four', '6: undefined', '6: six']);
    expect(inputs()).toEqual([6]);
  });

  it('keeps the value through resetStore, and ends with the store', async () => {
    const {store, calls} = openStore();
    await tick();
    store.item.value.$.subscribe(value => expect(value).toBe('two'));
    resetStore(store.item);
    store.item.reload();
    await tick();
    expect(store.label()).toBe('2: two');
    store.complete();
    expect([calls[0].open, store.item.reload()]).toEqual([false, false]);
  });
});

describe('a placeholder', () => {
  it('is shown only while loading, and is never cached', async () => {
    const {items, calls} = fakeQuery();
    items.set(1, 'one');
    const {group, input, seen} = show(items, 1, {
      placeholder: (id, previous) => `${String(previous)} for ${id}`,
    });
    await tick();
    expect([...seen(), group.isPlaceholder()]).toEqual(['resolved', 'one', false]);
    for (const id of [2, 3]) {
      input.set(id);
      expect([...seen(), group.isPlaceholder()]).toEqual(['loading', `one for ${id}`, true]);
      await tick();
    }
    expect(items.get(3)).toBeUndefined();
    calls[1].fail();
    expect([...seen(), group.isPlaceholder()]).toEqual(['error', undefined, false]);
  });

  it('follows the signals that it reads, for links too', async () => {
    const text = signal('a');
    const values = record(
      show(fakeQuery().items, 1, {placeholder: () => text()}).group.value,
    ).values;
    await tick();
    await flush();
    text.set('b');
    await tick();
    expect(values.slice(-2)).toEqual(['a', 'b']);
  });

  it('is reported if it throws', () => {
    const placeholder = () => {
      throw DOWN;
    };
    expect(show(fakeQuery().items, 1, {placeholder}).seen()).toEqual(['loading', undefined]);
    expect(takeErrors()).toEqual([DOWN]);
  });
});

describe('polling', () => {
  const wait = async (ms: number) => {
    jest.advanceTimersByTime(ms);
    await tick();
  };
  beforeEach(() => jest.useFakeTimers());

  it('reloads pollMs after each answer or failure, once for two groups, until they leave', async () => {
    const {items, calls} = fakeQuery();
    const pages = [1, 1].map(id => show(items, id, {pollMs: 100}));
    await tick();
    await wait(500);
    calls[0].answer('a');
    await wait(99);
    expect(calls).toHaveLength(1);
    await wait(1);
    calls[1].fail();
    await wait(100);
    calls[2].answer('b');
    for (const {leave} of pages) leave();
    await wait(500);
    expect(calls).toHaveLength(3);
  });

  it('pauses while the tab is hidden', async () => {
    const {items, calls} = fakeQuery({refresh: false});
    items.set(1, 'a');
    show(items, 1, {pollMs: 100});
    await tick();
    setVisibility('hidden');
    await wait(500);
    expect(calls).toHaveLength(0);
    setVisibility('visible');
    await wait(1);
    expect(calls).toHaveLength(1);
  });
});
