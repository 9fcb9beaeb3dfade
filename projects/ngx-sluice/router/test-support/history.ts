import type {PlatformLocation} from '@angular/common';

/** Makes history calls throw, as Safari's do after too many, while `blocked` is set. */
export function blockable(history: PlatformLocation) {
  const browser = {blocked: false, refusals: 0};
  for (const method of ['pushState', 'replaceState'] as const) {
    const call = history[method].bind(history);
    history[method] = (state, title, url) => {
      if (browser.blocked) {
        browser.refusals++;
        throw new DOMException(`Attempt to use history.${method}() too often`, 'SecurityError');
      }
      call(state, title, url);
    };
  }
  return browser;
}
