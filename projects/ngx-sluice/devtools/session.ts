import {untracked} from '@angular/core';
import {ɵequals, type ɵInspectedGroup} from 'ngx-sluice/core';
import type {Connection, Entry, Extension, Message} from './extension';
import {uniqueName} from './names';
import {acquireTracer} from './tracer';
import {type Branch, WatchedStore} from './watched-store';

type Tree = Record<string, Branch | undefined>;

/** An application's connection to the extension. */
export class Session {
  readonly #connection: Connection;
  readonly #maxAge: number;
  readonly #lease: ReturnType<typeof acquireTracer>;
  /** The live stores, by their name in the tree. */
  readonly #stores = new Map<string, WatchedStore>();
  /** The tree of each entry that the extension still lists, under the id that it counts. */
  #history: {id: number; tree: Tree}[] = [];
  #inThePast = false;
  #closed = false;

  constructor(extension: Extension, name: string | undefined, maxAge: number) {
    this.#maxAge = maxAge;
    // The features left out replay a reducer, and there is none.
    this.#connection = extension.connect({name, maxAge, features: {jump: true, export: true}});
    this.#connection.subscribe(message => this.#receive(message));
    this.#restart();
    this.#lease = acquireTracer();
  }

  /** Takes a store whose constructor is running. Its items have no names until that is over. */
  watch(node: ɵInspectedGroup): void {
    let store: WatchedStore | undefined;
    const open = (): WatchedStore | undefined => {
      if (this.#closed || node.hasCompleted || node.collecting) return undefined;
      return (store ??= this.#add(node));
    };
    node.onInit(open);
    // For a store that is never initialized.
    void Promise.resolve().then(open);

    this.#lease.tracer.watch(node, {
      name: () => open()?.name,
      log: entry => {
        store?.refresh();
        this.#send(entry);
      },
    });
    node.hold({unsubscribe: () => store && this.#remove(store)});
  }

  close(): void {
    this.#resume();
    this.#closed = true;
    this.#stores.clear();
    this.#history = [];
    this.#lease.release();
    this.#connection.unsubscribe();
  }

  #add(node: ɵInspectedGroup): WatchedStore {
    const store = new WatchedStore(node, uniqueName(node, this.#stores));
    this.#stores.set(store.name, store);
    this.#send({type: `${store.name} created`});
    return store;
  }

  #remove(store: WatchedStore): void {
    this.#resume();
    if (this.#stores.delete(store.name)) this.#send({type: `${store.name} destroyed`});
  }

  #send(entry: Entry): void {
    // Code that runs now must read the present from its signals, or it would save the past.
    this.#resume();
    const tree = this.#tree();
    this.#history.push({id: this.#history[this.#history.length - 1].id + 1, tree});
    if (this.#history.length > this.#maxAge) this.#history.shift();
    try {
      this.#connection.send(entry, tree);
    } catch (error) {
      // Not the ErrorHandler, which may write to a store and so fail again.
      console.error(error);
    }
  }

  #restart(): void {
    this.#resume();
    const tree = this.#tree();
    this.#history = [{id: 0, tree}];
    this.#connection.init(tree);
  }

  #tree(): Tree {
    return Object.fromEntries([...this.#stores].map(([name, {branch}]) => [name, branch]));
  }

  #receive({type, payload, state}: Message): void {
    if (type === 'STOP') this.#resume();
    if (type !== 'DISPATCH') return;
    switch (payload?.type) {
      case 'JUMP_TO_ACTION':
      case 'JUMP_TO_STATE':
        return this.#jump(payload.actionId, state);
      case 'COMMIT':
      case 'RESET':
      case 'ROLLBACK':
        return this.#restart();
    }
  }

  /** The slider's messages have no id, so there the tree itself says which entry is meant. */
  #jump(actionId: number | undefined, state: string | undefined): void {
    const wanted: unknown = state && JSON.parse(state);
    const matches = this.#history.filter(({id, tree}) =>
      wanted ? ɵequals(tree, wanted) : id === actionId,
    );
    const entry = matches.find(({id}) => id === actionId) ?? matches.at(-1);
    if (entry) this.#show(entry === this.#history.at(-1) ? undefined : entry.tree);
  }

  #resume(): void {
    if (this.#inThePast) this.#show(undefined);
  }

  #show(past: Tree | undefined): void {
    this.#inThePast = !!past;
    untracked(() => this.#stores.forEach((store, name) => store.show(past?.[name])));
  }
}
