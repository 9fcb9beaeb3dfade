import {readFileSync} from 'node:fs';

/** A fenced block of a Markdown page. */
export interface CodeBlock {
  readonly language: string;
  readonly code: string;
  /** The heading that it stands under. */
  readonly heading: string;
  /** The last file under `src/` that the text since the previous block names. */
  readonly file: string | undefined;
}

export function readCodeBlocks(page: string): CodeBlock[] {
  const sections = readFileSync(page, 'utf8').matchAll(/([^]*?)^```(\w+)\n([^]*?)^```/gm);
  let heading = '';
  return [...sections].map(([, prose, language, code]) => {
    heading = lastMatch(prose, /^#+ (.+)$/gm) ?? heading;
    return {language, code, heading, file: lastMatch(prose, /`(src\/[^`]+\.\w+)`/g)};
  });
}

export function codeUnder(page: string, heading: string, language = 'ts'): string {
  const block = readCodeBlocks(page).find(
    block => block.heading === heading && block.language === language,
  );
  if (!block) throw new Error(`${page} has no ${language} block under "${heading}".`);
  return block.code;
}

function lastMatch(text: string, pattern: RegExp): string | undefined {
  return [...text.matchAll(pattern)].at(-1)?.[1];
}
