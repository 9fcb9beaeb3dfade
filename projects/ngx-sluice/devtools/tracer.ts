import {untracked} from '@angular/core';
import {type ɵInspected, ɵinspector, type ɵProbe} from 'ngx-sluice/core';
import type {Entry} from './extension';
import {pathOf} from './names';
import {snapshot} from './snapshot';

/** An item's part in a cause. It refers to no item, so that a cause keeps no store alive. */
interface Step {
  readonly name: string;
  /** For a launch, a copy of its input. */
  readonly input?: unknown;
}

type Chain = readonly Step[];

/** Where the changes of one store go. */
interface Watcher {
  /** The store's name, or nothing while it is not to be logged. */
  name(): string | undefined;
  log(entry: Entry): void;
}

/** A store that polls is one endless chain. */
const MAX_STEPS = 20;

/** Follows each change back through the links, queues and requests that it came by. */
class Tracer implements ɵProbe {
  readonly #watchers = new WeakMap<ɵInspected, Watcher>();
  /** For an item, its last change and what led to it. For any other subject, why it will act. */
  readonly #chains = new WeakMap<object, Chain>();
  readonly #stack: Chain[] = [];

  watch(store: ɵInspected, watcher: Watcher): void {
    this.#watchers.set(store, watcher);
  }

  changed(node: ɵInspected, value: unknown): void {
    // Copying a value runs its getters, which may read signals.
    untracked(() => {
      const watcher = this.#watcherOf(node);
      if (watcher && watcher.name() === undefined) return;

      const name = this.#nameOf(node);
      const launch = ɵinspector.launchOf(node);
      const copy = watcher && value !== undefined ? snapshot(value) : undefined;
      let cause = this.#stack.at(-1) ?? [];
      // A result that came by a way we cannot follow still comes from a launch, if there was one.
      const isResult = launch && launch !== node;
      if (isResult && !cause.length && this.#chains.has(launch)) {
        cause = [{name: this.#nameOf(launch)}];
      }
      const step = launch === node ? {name, input: copy} : {name};
      this.#chains.set(node, [...cause, step].slice(-MAX_STEPS));

      const entry: Entry = {type: name, value: copy, cause: cause.map(({name}) => name)};
      const last = cause.at(-1);
      if (isResult && last?.name === this.#nameOf(launch) && 'input' in last) {
        entry.launch = last.input;
      }
      watcher?.log(entry);
    });
  }

  remember(subject: object): void {
    this.#chains.set(subject, this.#stack.at(-1) ?? []);
  }

  enter(subject: object): void {
    // A state that has not changed yet is still the cause of what its first value leads to.
    this.#stack.push(
      this.#chains.get(subject) ??
        (ɵinspector.isNode(subject) ? [{name: this.#nameOf(subject)}] : []),
    );
  }

  leave(): void {
    this.#stack.pop();
  }

  #watcherOf(node: ɵInspected | undefined): Watcher | undefined {
    return node && (this.#watchers.get(node) ?? this.#watcherOf(node.owner));
  }

  #nameOf(node: ɵInspected): string {
    return pathOf(node, owner => this.#watchers.get(owner)?.name());
  }
}

let tracer: Tracer | undefined;
let leases = 0;

/** The core has one probe, so the applications on a page share it until the last one is gone. */
export function acquireTracer(): {readonly tracer: Tracer; release(): void} {
  leases++;
  ɵinspector.setProbe((tracer ??= new Tracer()));
  return {
    tracer,
    release: () => {
      if (!--leases) ɵinspector.setProbe((tracer = undefined));
    },
  };
}
