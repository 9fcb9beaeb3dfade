import {untracked} from '@angular/core';
import {
  AbstractAsyncGroup,
  type ɵNode,
  ɵnodeOf,
  type ɵProbe,
  ɵsetProbe,
  ɵStateNode,
  ɵTask,
} from 'ngx-sluice/core';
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
  readonly #watchers = new WeakMap<ɵNode, Watcher>();
  /** For an item, its last change and what led to it. For any other subject, why it will act. */
  readonly #chains = new WeakMap<object, Chain>();
  readonly #stack: Chain[] = [];
  #sweepScheduled = false;

  watch(store: ɵNode, watcher: Watcher): void {
    this.#watchers.set(store, watcher);
  }

  changed(node: ɵNode, value: unknown): void {
    // Copying a value runs its getters, which may read signals.
    untracked(() => {
      const watcher = this.#watcherOf(node);
      if (watcher && !watcher.name()) return;

      const name = this.#nameOf(node);
      const launch = launchOf(node);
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
    // Such a task delivers a state's value, so what follows is the state's doing.
    const state = subject instanceof ɵTask && !subject.lead ? subject.node : undefined;
    this.#stack.push(
      state instanceof ɵStateNode
        ? (this.#chains.get(state) ?? [{name: this.#nameOf(state)}])
        : (this.#chains.get(subject) ?? []),
    );

    if (this.#sweepScheduled) return;
    this.#sweepScheduled = true;
    // An exception may skip a `leave`, and that cause must not stick to everything after it.
    void Promise.resolve().then(() => {
      this.#sweepScheduled = false;
      this.#stack.length = 0;
    });
  }

  leave(): void {
    this.#stack.pop();
  }

  #watcherOf(node: ɵNode | undefined): Watcher | undefined {
    return node && (this.#watchers.get(node) ?? this.#watcherOf(node.owner));
  }

  #nameOf(node: ɵNode): string {
    return pathOf(node, owner => this.#watchers.get(owner)?.name());
  }
}

/** For the `launch`, `success` or `fail` of an async group, that group's `launch`. */
function launchOf(node: ɵNode): ɵNode | undefined {
  const group = node.owner?.item;
  if (!(group instanceof AbstractAsyncGroup)) return undefined;
  const ports = [group.launch, group.success, group.fail].map(port => ɵnodeOf(port));
  return ports.includes(node) ? ports[0] : undefined;
}

let tracer: Tracer | undefined;
let leases = 0;

/** The core has one probe, so the applications on a page share it until the last one is gone. */
export function acquireTracer(): {readonly tracer: Tracer; release(): void} {
  leases++;
  ɵsetProbe((tracer ??= new Tracer()));
  return {
    tracer,
    release: () => {
      if (!--leases) ɵsetProbe((tracer = undefined));
    },
  };
}
