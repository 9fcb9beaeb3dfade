/** Whether `document.cookie` is sure to show the cookies of that path. */
export function pageSeesPath(path: string): boolean {
  // The browser replaces any other path with the page's own folder.
  if (path === '/' || !path.startsWith('/')) return true;
  // After `pushState`, the standard goes by the present address, but browsers by the loaded one.
  return [window.location.href, loadedAddress()].every(
    address => !address || pathMatches(new URL(address).pathname, path),
  );
}

function loadedAddress(): string | undefined {
  // The DOMs that tests run in have no such entries.
  const entries = (window.performance as Partial<Performance>).getEntriesByType?.('navigation');
  const name = entries?.[0]?.name;
  return name?.startsWith('http') ? name : undefined;
}

/** The rule of RFC 6265: `/shop` covers `/shop` and `/shop/list`, but not `/shopping`. */
function pathMatches(pagePath: string, cookiePath: string): boolean {
  const folder = cookiePath.endsWith('/') ? cookiePath : `${cookiePath}/`;
  return pagePath === cookiePath || pagePath.startsWith(folder);
}
