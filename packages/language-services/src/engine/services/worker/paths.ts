import type { FileKind, Suggestions } from '../answers.js';
import { codeMark } from './css.js';

/** Asks for the files that can follow `typed`, the part of a URL before the cursor. `rest` is the part behind it. */
export function pathSuggestions(
  typed: string,
  rest: string,
  cursor: number,
  kind: FileKind,
  closer: string,
): Suggestions | undefined {
  if (/^[a-z][\w+.-]*:|^\/\/|[?#]/i.test(typed) || typed.includes(codeMark)) return undefined;
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const to = cursor + rest.search(/[/?#\ue000]|$/);
  return { from: cursor - typed.length + folder.length, to, items: [], closer, files: { folder, kind } };
}
