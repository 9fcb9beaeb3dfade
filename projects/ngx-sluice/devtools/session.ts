import {untracked} from '@angular/core';
import {ɵequals, type ɵInspectedGroup} from 'ngx-sluice/core';
import type {Connection, Entry, Extension, Message} from './extension';
import {uniqueName} from './names';
import {acquireTracer, type TracerLease} from './tracer';
import {type Branch, WatchedStore} from './watched-store';

type Tree = Record<string, Branch | undefined>;

/** An entry that the extension still lists, under the id that it counts. */
interface Moment {
  readonly id: number;
  readonly tree: Tree;
}

/** An application's connection to the extension. */
export class Session {
  readonly #connection: Connection;
  readonly #maxAge: number;
  readonly #lease: TracerLease;
  /** The live stores, by their name in the tree. */
  readonly #stores = new Map<string, WatchedStore>();
  /** Oldest first. Until the session closes, the last one is the present. */
  #history: Moment[] = [];
  #inThePast = false;
  #closed = false;

  constructor(extension: Extension, name: string | undefined, maxAge: number) {
    this.#maxAge = maxAge;
    // The monitor shows its Jump buttons only together with Skip.
    const features = {jump: true, skip: true, export: true};
    this.#connection = extension.connect({name, maxAge, features});
    this.#connection.subscribe(message => this.#receive(message));
    this.#restart();
    this.#lease = acquireTracer();
  }

  /** Takes a store whose constructor is running. Its items have no names until that is over. */
  watch(node: ɵInspectedGroup): void {
    let store: WatchedStore | undefined;
    const open = (): WatchedStore | undefined => {
      if (this.#closed || node.hasCompleted || node.collecting) return undefined;
      store ??= this.#add(node);
      return store;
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
    node.hold({
      unsubscribe: () => {
        if (store) this.#remove(store);
      },
    });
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
    const wasListed = this.#stores.delete(store.name);
    if (wasListed) this.#send({type: `${store.name} destroyed`});
  }

  #send(entry: Entry): void {
    // Code that runs now must read the present from its signals, or it would save the past.
    this.#resume();
    const tree = this.#tree();
    const previous = this.#history[this.#history.length - 1];
    this.#history.push({id: previous.id + 1, tree});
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
    const command = type === 'DISPATCH' ? payload?.type : type;
    switch (command) {
      case 'STOP':
        return this.#resume();
      case 'JUMP_TO_ACTION':
      case 'JUMP_TO_STATE':
        return this.#jump(this.#findMoment(payload?.actionId, state));
      case 'COMMIT':
      case 'RESET':
      case 'ROLLBACK':
        return this.#restart();
      // The monitor can offer these whatever the features say, as when it has missed `init`.
      case 'TOGGLE_ACTION':
      case 'SET_ACTIONS_ACTIVE':
        return this.#refuse('Skip');
      case 'REORDER_ACTION':
        return this.#refuse('Reordering');
      case 'IMPORT_STATE':
        return this.#refuse('Import');
      case 'ACTION':
        return this.#refuse('Dispatch');
    }
  }

  #refuse(feature: string): void {
    this.#connection.error(
      `${feature} is not supported: ngx-sluice records what happened, and has no reducer to replay it. ` +
        'Use Jump to see an earlier state.',
    );
  }

  /** The slider's messages have no id, so there the tree itself says which entry is meant. */
  #findMoment(actionId: number | undefined, state: string | undefined): Moment | undefined {
    const hasId = ({id}: Moment): boolean => id === actionId;
    if (!state) return this.#history.find(hasId);

    const wanted: unknown = JSON.parse(state);
    const matches = this.#history.filter(({tree}) => ɵequals(tree, wanted));
    return matches.find(hasId) ?? matches.at(-1);
  }

  #jump(moment: Moment | undefined): void {
    if (!moment) return;
    const isPresent = moment === this.#history.at(-1);
    this.#show(isPresent ? undefined : moment.tree);
  }

  #resume(): void {
    if (this.#inThePast) this.#show(undefined);
  }

  #show(past: Tree | undefined): void {
    this.#inThePast = past !== undefined;
    untracked(() => this.#stores.forEach((store, name) => store.show(past?.[name])));
  }
}
