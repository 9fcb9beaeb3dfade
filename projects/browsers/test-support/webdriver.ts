import {type AtEnd, type Browser, type Point, type Tab, WINDOW} from './browser';

type Send = <Result = void>(path: string, body?: object) => Promise<Result>;

/** Opens a session on a W3C WebDriver server. */
export async function openSession(
  server: string,
  capabilities: object,
  atEnd: AtEnd,
): Promise<Browser> {
  const {sessionId} = await call<{sessionId: string}>('POST', `${server}/session`, {
    capabilities: {alwaysMatch: capabilities},
  });
  const session = `${server}/session/${sessionId}`;
  atEnd(() => call('DELETE', session));
  const send: Send = (path, body = {}) => call('POST', session + path, body);

  // A session talks to one window at a time.
  let current: string | undefined;
  const sendTo =
    (handle: string): Send =>
    async (path, body) => {
      if (current !== handle) await send('/window', {handle});
      current = handle;
      return send(path, body);
    };

  return {
    newTab: async () => {
      const {handle} = await send<{handle: string}>('/window/new', {type: 'window'});
      await sendTo(handle)('/window/rect', WINDOW);
      return toTab(sendTo(handle));
    },
  };
}

function toTab(send: Send): Tab {
  const perform = (type: 'key' | 'pointer', actions: object[]) =>
    send('/actions', {actions: [{type, id: type, actions}]});
  const moveTo = (point: Point) => ({type: 'pointerMove', ...point});

  return {
    goto: url => send('/url', {url}),
    // Each tab is a window of its own, and every command switches to it.
    bringToFront: () => Promise.resolve(),
    evaluate: (script, ...args) =>
      send('/execute/sync', {script: `return (${String(script)})(...arguments)`, args}),
    type: text =>
      perform(
        'key',
        Array.from(text).flatMap(value => [
          {type: 'keyDown', value},
          {type: 'keyUp', value},
        ]),
      ),
    drag: ([first, ...others], duration) =>
      perform('pointer', [
        moveTo(first),
        {type: 'pointerDown', button: 0},
        ...others.flatMap(point => [moveTo(point), {type: 'pause', duration}]),
        {type: 'pointerUp', button: 0},
      ]),
  };
}

async function call<Result>(method: string, url: string, body?: object): Promise<Result> {
  const response = await fetch(url, {method, body: body && JSON.stringify(body)});
  const {value} = (await response.json()) as {value: Result};
  if (!response.ok) throw new Error(`${method} ${url} failed: ${JSON.stringify(value)}`);
  return value;
}
