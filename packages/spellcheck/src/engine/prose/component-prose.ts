import type { EditorState } from '@codemirror/state';
import { scanProse, templateProse } from './markup-prose.js';
import type { Prose, ProseRange } from './prose.js';

/** Braces are paired from the top at each check, so a longer file is read like any other template. */
const longestComponent = 200_000;
const frontMatter = /^---\n[^]*?\n---/;

/** The front matter, and the outermost pairs of braces. A brace that has no partner is text. */
function programsIn(text: string): ProseRange[] {
  const start = frontMatter.exec(text)?.[0].length ?? 0;
  const programs = start > 0 ? [{ from: 0, to: start }] : [];
  const opened: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (index < start) continue;
    const from = brace === '{' ? void opened.push(index) : opened.pop();
    if (from === undefined) continue;
    while (programs.length > 0 && programs.at(-1)!.from > from) programs.pop();
    programs.push({ from, to: index + 1 });
  }
  return programs;
}

/** Writes each program as an empty `{$ }`, which the scanner takes for code, whatever quotes and tags it held. */
function withoutPrograms(text: string): string {
  let [result, done] = ['', 0];
  for (const { from, to } of programsIn(text)) {
    result += text.slice(done, from) + (to - from < 3 ? '  ' : `{$${' '.repeat(to - from - 3)}}`);
    done = to;
  }
  return result + text.slice(done);
}

function rangesOf(state: EditorState, from: number, to: number): readonly ProseRange[] {
  if (state.doc.length > longestComponent) return templateProse.ranges(state, from, to);
  const text = withoutPrograms(state.doc.toString());
  return scanProse(state, from, to, { text, base: 0, programs: ['code', 'rawText'] });
}

/** The prose of markup with programs in braces, such as Vue, Svelte and Twig, and the programs' comments and strings. */
export const componentProse: Prose = { decodeEntities: true, ranges: rangesOf };
