declare const ngServerMode: boolean | undefined;

/**
 * Warns if the page has loaded the core before. Each copy has its own flush and knows only its own
 * items. Only development builds call this.
 */
export function warnOfSecondCopy(): void {
  // A development server loads its modules again after each edit.
  if (typeof ngServerMode !== 'undefined' && ngServerMode) return;

  const page = globalThis as Record<symbol, boolean | undefined>;
  const loaded = Symbol.for('ngx-sluice/core');
  if (page[loaded]) {
    console.warn(
      "ngx-sluice is loaded twice, and one copy cannot use the other's items or queries. " +
        "With Module Federation, share 'ngx-sluice/' as well as 'ngx-sluice', so that every entry point is shared.",
    );
  }
  page[loaded] = true;
}
