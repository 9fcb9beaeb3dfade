import type {Config} from '@redux-devtools/extension';

type RealExtension = NonNullable<Window['__REDUX_DEVTOOLS_EXTENSION__']>;
type RealConnection = ReturnType<RealExtension['connect']>;

export interface LoggedEntry {
  type: string;
  value?: unknown;
  cause?: string[];
  launch?: unknown;
}

type Tree = Record<string, Record<string, unknown>>;

/** Stands in for the Redux DevTools extension, which only ever sees JSON. */
export class FakeExtension implements Pick<RealExtension, 'connect'> {
  readonly configs: Config[] = [];
  readonly listeners = new Set<(message: unknown) => void>();
  /** The notices that the monitor has shown. */
  readonly errors: string[] = [];
  /** By the extension's own ids: 0 is the state given to `init`. */
  entries: LoggedEntry[] = [];
  trees: Tree[] = [];

  get tree(): Tree {
    return this.trees[this.trees.length - 1];
  }

  install(): this {
    Object.assign(window, {__REDUX_DEVTOOLS_EXTENSION__: this});
    return this;
  }

  uninstall(): void {
    delete window.__REDUX_DEVTOOLS_EXTENSION__;
  }

  connect(config: Config) {
    this.configs.push(config);
    const send: RealConnection['send'] = (action, state) => {
      this.entries.push(JSON.parse(JSON.stringify(action)) as LoggedEntry);
      this.trees.push(JSON.parse(JSON.stringify(state)) as Tree);
    };
    const init: RealConnection['init'] = state => {
      this.entries = [];
      this.trees = [];
      send({type: '@@INIT'}, state);
    };
    let own: (message: unknown) => void;
    return {
      init,
      send,
      error: (text: string) => this.errors.push(text),
      subscribe: (listener: typeof own) => {
        own = listener;
        this.listeners.add(listener);
      },
      unsubscribe: () => this.listeners.delete(own),
    };
  }

  /** The latest entry of a type. */
  last(type: string): LoggedEntry | undefined {
    return this.entries.findLast(entry => entry.type === type);
  }

  /** Presses an entry's Jump button, which the real monitor shows only together with Skip. */
  jump(actionId = this.entries.length - 1): void {
    if (!this.configs.at(-1)?.features?.skip) throw new Error('The monitor shows no Jump button.');
    this.dispatch({type: 'JUMP_TO_ACTION', actionId}, this.trees[actionId]);
  }

  /** Moves the slider to an entry. */
  slide(index: number): void {
    this.dispatch({type: 'JUMP_TO_STATE', index}, this.trees[index]);
  }

  dispatch(payload: object, tree?: Tree): void {
    this.post({type: 'DISPATCH', payload, state: tree && JSON.stringify(tree)});
  }

  post(message: object): void {
    for (const listener of this.listeners) listener(message);
  }
}
