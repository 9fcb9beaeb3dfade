import {createRequire} from 'node:module';

const {JSDOM} = createRequire(import.meta.url)('jsdom') as {
  JSDOM: new (html: string, options: {url: string}) => {window: Window};
};

// The router and local storage need a window. None of the timed code touches it.
const {window} = new JSDOM('<base href="/">', {url: 'http://localhost/'});
Object.assign(globalThis, {window, document: window.document});
