// The part of the Redux DevTools extension's interface that is used here.

export interface Extension {
  connect(config: {
    name?: string;
    maxAge: number;
    features: {jump: boolean; skip: boolean; export: boolean};
  }): Connection;
}

export interface Connection {
  init(state: unknown): void;
  send(action: Entry, state: unknown): void;
  subscribe(listener: (message: Message) => void): void;
  unsubscribe(): void;
  /** Shows a notice in the monitor. */
  error(text: string): void;
}

/** A line in the extension's list, which calls it an action. */
export interface Entry {
  type: string;
  value?: unknown;
  /** The items that led to this one, earliest first. */
  cause?: string[];
  /** For a request's result, the input that it was launched with. */
  launch?: unknown;
}

export interface Message {
  type: string;
  payload?: {type?: string; actionId?: number};
  /** For a jump, the JSON of the state tree to show. */
  state?: string;
}

export function findExtension(): Extension | undefined {
  const {window} = globalThis as {window?: {__REDUX_DEVTOOLS_EXTENSION__?: unknown}};
  return window?.__REDUX_DEVTOOLS_EXTENSION__ as Extension | undefined;
}
