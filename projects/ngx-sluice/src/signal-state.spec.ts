import {
  Component,
  computed,
  effect,
  isSignal,
  isWritableSignal,
  linkedSignal,
  model,
  signal,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {FormsModule} from '@angular/forms';
import {
  asyncSignalGroup,
  AsyncSignalGroup,
  emitter,
  NgStore,
  resetStore,
  signalState,
  SignalState,
  state,
} from 'ngx-sluice';
import {record} from 'ngx-sluice/testing';
import {Subject} from 'rxjs';
import {flush} from '../test-support/flush';
import {watchUnhandledErrors} from '../test-support/unhandled-errors';
import {form, FormField} from '@angular/forms/signals';

watchUnhandledErrors();

it('is a state and a writable signal, with no injection context', async () => {
  const count = signalState(1);
  const {values} = record(count);
  expect([isSignal(count), isWritableSignal(count)]).toEqual([true, true]);
  expect(count).toBeInstanceOf(SignalState);
  expect(count.set(2).update(n => n + 1)).toBe(count);
  await flush();
  expect([values, count.reset()()]).toEqual([[1, 3], 1]);
});

it('has a read-only view that is a signal and a source', async () => {
  const count = signalState(1);
  const view = count.asReadonly();
  const copy = state(0).receive(view);
  count.set(2);
  await flush();
  expect([isSignal(view), isWritableSignal(view), view.get(), copy()]).toEqual([true, false, 2, 2]);
});

it('drives computed and linkedSignal, through a call or get', () => {
  const count = signalState(1);
  const readers = [computed(() => count()), computed(() => count.get()), linkedSignal(count)];
  expect(readers.map(read => read())).toEqual([1, 1, 1]);
  count.set(2);
  expect(readers.map(read => read())).toEqual([2, 2, 2]);
});

it("notifies readers by the state's comparison", () => {
  const equal = signalState([1]);
  const mutated = signalState([1]).compareBy(() => false);
  const read = jest.fn(() => equal().length + mutated().length);
  const total = computed(read);
  total();
  equal.set([1]);
  total();
  expect(read).toHaveBeenCalledTimes(1);
  mutated().push(2);
  mutated.set(mutated());
  expect(total()).toBe(3);
});

it('refuses a write inside a computed, like any signal, and keeps its value', () => {
  const count = signalState(1);
  expect(computed(() => count.set(2))).toThrow('NG0600');
  expect(record(count).values).toEqual([1]);
});

describe('inside an Angular effect', () => {
  function setUp() {
    const other = signal(0);
    const read = () => void other();
    class Page extends NgStore {
      readonly item = signalState({n: 0}).compareBy((a, b) => (read(), a === b));
      readonly subject = new Subject<void>();
      readonly event = emitter().receive(this.subject).tap({next: read, complete: read});
      afterStoreInit = read;
    }
    return {other, read, page: TestBed.runInInjectionContext(() => new Page().markAsReady())};
  }
  type Context = ReturnType<typeof setUp>;

  function countRuns(action: (context: Context) => unknown): number {
    const context = setUp();
    const run = jest.fn(() => void action(context));
    TestBed.runInInjectionContext(() => effect(run));
    TestBed.tick();
    context.other.set(1);
    context.page.item.set({n: 9});
    TestBed.tick();
    // Last, since some actions need a store that has not started. Left so, it would warn.
    context.page.initialize();
    return run.mock.calls.length;
  }

  it('a read is tracked', () => {
    expect(countRuns(({page}) => page.item())).toBe(2);
  });

  it.each<[string, (context: Context) => unknown]>([
    ['set', ({page}) => page.item.set({n: 1})],
    ['update', ({page, read}) => page.item.update(value => (read(), value))],
    ['patch', ({page}) => page.item.patch({n: 1})],
    ['reset', ({page}) => page.item.reset()],
    ['resetStore', ({page}) => resetStore(page)],
    ['a first subscription', ({page, read}) => page.item.$.subscribe(read)],
    ['a later subscription', ({page, read}) => page.initialize().item.$.subscribe(read)],
    ['tap', ({page, read}) => page.item.tap(read)],
    ['emit', ({page}) => page.initialize().event.emit()],
    ['a foreign value', ({page}) => page.initialize().subject.next()],
    ['complete', ({page}) => page.initialize().complete()],
  ])('%s tracks nothing', (_, action) => {
    expect(countRuns(action)).toBe(1);
  });
});

describe('in a template', () => {
  @Component({
    selector: 'app-field',
    template: '<input #box [value]="text()" (input)="text.set(box.value)" />',
  })
  class Field {
    readonly text = model('');
  }

  it.each([
    ['ngModel', '<input [(ngModel)]="text" />'],
    ['model()', '<app-field [(text)]="text" />'],
    ['Signal Forms', '<input [formField]="field" />'],
  ])('binds both ways through %s', async (_, control) => {
    const template = control + '{{ text() }}';
    @Component({template, imports: [FormsModule, Field, FormField]})
    class Page {
      readonly text = signalState('a');
      readonly field = form(this.text);
    }
    const fixture = TestBed.createComponent(Page);
    const {text} = fixture.componentInstance;
    const {values} = record(text);
    const host = fixture.nativeElement as HTMLElement;
    await fixture.whenStable();
    const [box] = Array.from(host.querySelectorAll('input'));

    text.set('b');
    await fixture.whenStable();
    expect([box.value, host.textContent]).toEqual(['b', 'b']);

    box.value = 'c';
    box.dispatchEvent(new Event('input'));
    await fixture.whenStable();
    expect([host.textContent, values]).toEqual(['c', ['a', 'b', 'c']]);
  });
});

it('is the model of a Signal Form with nested fields', async () => {
  const order = signalState({name: 'a', rows: [{count: 1}]});
  const fields = TestBed.runInInjectionContext(() => form(order));
  const {values} = record(order);
  fields.rows[0].count().value.set(2);
  await flush();
  expect(values.map(({rows}) => rows[0].count)).toEqual([1, 2]);
  order.patch({name: 'b'});
  expect(fields.name().value()).toBe('b');
});

it("an asyncSignalGroup's state, value and error are signals", () => {
  const request = asyncSignalGroup<void, string, string>(undefined, 'fallback').initialize();
  const view = computed(() => [request.state().failed, request.value(), request.error()]);
  expect(view()).toEqual([false, undefined, undefined]);
  request.fail.emit('down');
  expect(view()).toEqual([true, 'fallback', 'down']);
  expect([request.state, request.value, request.error].every(isSignal)).toBe(true);
  expect(request).toBeInstanceOf(AsyncSignalGroup);
});
