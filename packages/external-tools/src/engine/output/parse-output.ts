import { compilePattern } from '@shoal/patterns';
import { fieldNumber } from '@shoal/text';
import { plainLines } from './output-lines.js';
import type { OutputPattern } from '../tools.js';

/** A line of a program's output. */
export interface OutputRow {
  /** The whole line, without colour codes. */
  readonly text: string;
  /** The whole line, unless the pattern has a group for it. */
  readonly message: string;
  /** As the program wrote it. */
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** Finds the places in a program's output. It throws if the pattern is malformed or lacks one of the groups. */
export function parseOutput(output: string, parser: OutputPattern): OutputRow[] {
  const { pattern, fileGroup, lineGroup, messageGroup, showAll } = parser;
  const lines = plainLines(output).filter((text) => text.trim() !== '');
  if (pattern === '') return lines.map((text) => ({ text, message: text }));
  const { regExp, indexOf } = compilePattern(pattern);
  const [fileAt, lineAt, messageAt] = [fileGroup, lineGroup, messageGroup].map((group) => {
    const index = group < 0 ? -1 : indexOf(group);
    if (index === undefined) throw new Error(`the pattern has no group ${group}`);
    return index;
  });
  return lines.flatMap((text): OutputRow | [] => {
    regExp.lastIndex = 0;
    const match = regExp.exec(text);
    if (!match) return showAll ? { text, message: text } : [];
    const line = fieldNumber(match[lineAt!]);
    const message = match[messageAt!]?.trim() || text;
    return { text, message, file: match[fileAt!]?.trim() || undefined, line: line > 0 ? line : undefined };
  });
}
