/** A query key without what typing, pasting, HTML escaping and other frameworks' lists add to it. */
function plainKey(key: string): string {
  return key
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .trim()
    .toLowerCase()
    .replace(/^(amp;|\?)+|\[\d*\]$/g, '');
}

/** The keys that spell `name` differently, such as `Page` or `amp;page` for `page`, and are not taken. */
export function otherSpellings(name: string, keys: string[], taken: string[]): string[] {
  return keys.filter(
    key => key !== name && !taken.includes(key) && plainKey(key) === plainKey(name),
  );
}
