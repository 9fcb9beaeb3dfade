import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  effect,
  inject,
  type Signal,
  untracked,
} from '@angular/core';
import {AbstractGroup, signalState, type SignalStateType, ɵcompleteWithContext} from 'ngx-sluice';
import {ɵequals, ɵhandleOf, ɵisStartingValue} from 'ngx-sluice/core';
import {signalPerKey} from './key-signals';
import {type IdOf, type KeyOptions, keyReader, type RowKey} from './keys';
import {sameRows} from './lists';

/** The list on the screen. It may be absent, as while a query loads. */
type Screen<Row> = () => readonly Row[] | null | undefined;

/** When a selection ends by itself. */
export interface SelectionOptions {
  /**
   * A tracked function, such as the filters without the page. A change of its content clears the
   * selection, and its first value does not. It needs an injection context.
   */
  clearOn?: () => unknown;
}

/** The selected keys of a list. They stay selected while their rows are off the screen. */
export class RowSelection<Row, Key extends RowKey = IdOf<Row>> extends AbstractGroup {
  /** The selected keys, on the screen or not. It can be written, and connected to storage. */
  readonly keys: SignalStateType<Key[]> = signalState<Key[]>([]);
  /** The selected rows among those on the screen, in their order there. */
  readonly rows: Signal<Row[]>;
  /** Whether the screen has rows, and all of them are selected. */
  readonly all: Signal<boolean>;
  /** Whether some rows on the screen are selected, but not all. */
  readonly some: Signal<boolean>;

  readonly #selected = computed(() => new Set(this.keys()));
  readonly #has = signalPerKey((key: Key) => this.#selected().has(key));
  readonly #screen: () => readonly Row[];
  readonly #keyOf: (row: Row) => Key;
  readonly #clearOn: (() => unknown) | undefined;
  /** What `clearOn` last gave, once it has been read. */
  #seen: {readonly content: unknown} | undefined;
  /** The key that was toggled last, where a range starts. */
  #anchor: Key | undefined;

  constructor(screen: Screen<Row>, options: SelectionOptions & Partial<KeyOptions<Row, Key>>) {
    super();
    this.markAsReady();
    this.#screen = () => screen() ?? [];
    this.#keyOf = keyReader(options.rowKey);
    // An instance equals only itself, so it must not be made anew while the signals are unchanged.
    this.#clearOn = options.clearOn && computed(options.clearOn);

    this.rows = computed(() => this.#selectedRows(), {equal: sameRows});
    this.all = computed(() => this.rows().length > 0 && this.rows().length === screen()?.length);
    this.some = computed(() => this.rows().length > 0 && !this.all());

    this.#watchWrites();
    if (this.#clearOn) this.#watchClearOn(this.#clearOn);
  }

  /** Whether a key is selected. It tracks that key alone. */
  has(key: Key): boolean {
    return this.#has(key);
  }

  /**
   * Selects a key, or deselects it. With `range`, as for a shift-click, every row from the one that
   * was toggled last takes this row's new state.
   */
  toggle(key: Key, {range = false}: {range?: boolean} = {}): this {
    untracked(() => {
      this.#catchUp();
      this.#set(range ? this.#rangeTo(key) : [key], !this.#selected().has(key));
      this.#anchor = key;
    });
    return this;
  }

  /** Selects the rows on the screen, or deselects them if all are selected. Other keys stay. */
  toggleAll(): this {
    untracked(() => {
      this.#catchUp();
      this.#set(this.#keysOnScreen(), !this.all());
    });
    return this;
  }

  /** Deselects all keys, on the screen or not. */
  clear(): this {
    this.keys.reset();
    return this;
  }

  #selectedRows(): Row[] {
    const selected = this.#selected();
    return selected.size ? this.#screen().filter(row => selected.has(this.#keyOf(row))) : [];
  }

  #keysOnScreen(): Key[] {
    return this.#screen().map(row => this.#keyOf(row));
  }

  /** Without both of its ends on the screen, a range is the one key. */
  #rangeTo(key: Key): Key[] {
    const keys = this.#keysOnScreen();
    const ends = [keys.indexOf(key), keys.indexOf(this.#anchor ?? key)];
    return ends.includes(-1) ? [key] : keys.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  #set(keys: readonly Key[], isSelected: boolean): void {
    const selected = new Set(this.#selected());
    for (const key of keys) {
      if (isSelected) selected.add(key);
      else selected.delete(key);
    }
    this.keys.set([...selected]);
  }

  #watchWrites(): void {
    const handle = ɵhandleOf<Key[]>(this.keys);
    const none = handle.latest;
    handle.redirectWrites(written => {
      // Storage may hold anything, such as `null`.
      const keys = Array.isArray(written) ? written : none;
      if (!ɵisStartingValue(this.keys)) untracked(() => this.#catchUp());
      if (keys === none) this.#anchor = undefined;
      handle.accept(keys);
    });
  }

  /** With an effect, because a component's inputs are set only just before that runs. */
  #watchClearOn(clearOn: () => unknown): void {
    const watching = effect(
      () => {
        const content = clearOn();
        untracked(() => this.#see(content));
      },
      {manualCleanup: true},
    );
    ɵhandleOf(this).hold({unsubscribe: () => watching.destroy()});
    ɵcompleteWithContext(this, inject(DestroyRef));
    // A history of the keys cannot wait for the effect: the clearing belongs to the write behind it.
    const ɵcatchUp = (): void => {
      if (this.#seen && !this.isCompleted()) this.#catchUp();
    };
    Object.assign(this.keys, {ɵcatchUp});
  }

  /** Clears ahead of the effect, which would otherwise take along what is selected after the change. */
  #catchUp(): void {
    try {
      if (this.#clearOn) this.#see(this.#clearOn());
    } catch {
      // It may read an input that is not set yet. The effect reports a failure that lasts.
    }
  }

  #see(content: unknown): void {
    // Only a jump in devtools parts a state from its signal, and the past must clear nothing.
    if (this.keys() !== ɵhandleOf(this.keys).latest) return;
    const seen = this.#seen;
    this.#seen = {content};
    if (seen && !ɵequals(seen.content, content)) this.clear();
  }
}

/**
 * Creates a selection for a list of rows that have an `id`.
 *
 * @param rows Any signal of the list on the screen, such as a query's page or a view's rows.
 * @example
 * readonly picked = selection(() => this.list.value()?.rows, {clearOn: this.search});
 */
export function selection<Row extends {readonly id: RowKey}>(
  rows: Screen<Row>,
  options?: SelectionOptions & {rowKey?: undefined},
): RowSelection<Row>;
/** Creates a selection for a list of rows that `rowKey` tells apart. */
export function selection<Row, Key extends RowKey = RowKey>(
  rows: Screen<Row>,
  options: SelectionOptions & KeyOptions<Row, Key>,
): RowSelection<Row, Key>;
export function selection<Row>(
  rows: Screen<Row>,
  options: SelectionOptions & Partial<KeyOptions<Row, RowKey>> = {},
): RowSelection<Row, RowKey> {
  // Before the group starts collecting, so that a missing context leaves nothing open.
  if (options.clearOn) assertInInjectionContext(selection);
  return new RowSelection(rows, options);
}
