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
  /** The chains of the subjects that are acting now, innermost last. */
  readonly #stack: Chain[] = [];

  watch(store: ɵInspected, watcher: Watcher): void {
    this.#watchers.set(store, watcher);
  }

  changed(node: ɵInspected, value: unknown): void {
    // Copying a value runs its getters, which may read signals.
    untracked(() => this.#record(node, value));
  }

  remember(subject: object): void {
    this.#chains.set(subject, this.#currentCause());
  }

  enter(subject: object): void {
    this.#stack.push(this.#chainOf(subject));
  }

  leave(): void {
    this.#stack.pop();
  }

  #record(node: ɵInspected, value: unknown): void {
    const watcher = this.#watcherOf(node);
    if (watcher && watcher.name() === undefined) return;

    const name = this.#nameOf(node);
    const copy = watcher && value !== undefined ? snapshot(value) : undefined;
    const launch = ɵinspector.launchOf(node);
    const isLaunch = launch === node;
    const isResult = launch !== undefined && !isLaunch;

    const cause = isResult ? this.#causeOfResult(launch) : this.#currentCause();
    const step: Step = isLaunch ? {name, input: copy} : {name};
    this.#chains.set(node, [...cause, step].slice(-MAX_STEPS));

    const entry: Entry = {type: name, value: copy, cause: cause.map(({name}) => name)};
    const last = cause.at(-1);
    if (isResult && last?.name === this.#nameOf(launch) && 'input' in last) {
      entry.launch = last.input;
    }
    watcher?.log(entry);
  }

  #currentCause(): Chain {
    return this.#stack.at(-1) ?? [];
  }

  /** A result that came by a way we cannot follow still comes from a launch, if there was one. */
  #causeOfResult(launch: ɵInspected): Chain {
    const cause = this.#currentCause();
    if (cause.length === 0 && this.#chains.has(launch)) return [{name: this.#nameOf(launch)}];
    return cause;
  }

  #chainOf(subject: object): Chain {
    const chain = this.#chains.get(subject);
    if (chain) return chain;
    // A state that has not changed yet is still the cause of what its first value leads to.
    return ɵinspector.isNode(subject) ? [{name: this.#nameOf(subject)}] : [];
  }

  /** The watcher of the nearest store that holds the node. */
  #watcherOf(node: ɵInspected | undefined): Watcher | undefined {
    if (!node) return undefined;
    return this.#watchers.get(node) ?? this.#watcherOf(node.owner);
  }

  #nameOf(node: ɵInspected): string {
    return pathOf(node, owner => this.#watchers.get(owner)?.name());
  }
}

/** One application's use of the page's tracer. */
export interface TracerLease {
  readonly tracer: Tracer;
  release(): void;
}

let tracer: Tracer | undefined;
let leases = 0;

/** The core has one probe, so the applications on a page share it until the last one is gone. */
export function acquireTracer(): TracerLease {
  leases++;
  tracer ??= new Tracer();
  ɵinspector.setProbe(tracer);
  return {tracer, release: releaseTracer};
}

function releaseTracer(): void {
  leases--;
  if (leases > 0) return;
  tracer = undefined;
  ɵinspector.setProbe(undefined);
}
