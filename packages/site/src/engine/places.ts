import type { Link } from './reading/link.js';
import type { Page } from './site.js';

/** A link and where it stands. Lines and columns count from 1. */
export interface LinkPlace {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The link as it is written. */
  readonly url: string;
}

/** Gives the places of a page's links in one pass, so it has to be asked in their order. */
export function placer({ path, text }: Pick<Page, 'path' | 'text'>): (link: Pick<Link, 'from' | 'end'>) => LinkPlace {
  let [line, lineStart, lineEnd] = [1, 0, text.indexOf('\n')];
  return ({ from, end }) => {
    while (lineEnd >= 0 && lineEnd < from)
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, text.indexOf('\n', lineEnd + 1)];
    return { path, line, column: from - lineStart + 1, url: text.slice(from, end) };
  };
}
