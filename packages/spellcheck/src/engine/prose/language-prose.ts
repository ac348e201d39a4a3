import { language, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import type { Prose, ProseRange } from './prose.js';

const classifier = tagHighlighter([
  { tag: [tags.comment, tags.string], class: 'prose' },
  { tag: [tags.escape, tags.character, tags.attributeValue, tags.regexp, tags.url], class: 'other' },
]);

function commentsAndStrings(state: EditorState, from: number, to: number): ProseRange[] {
  const ranges: ProseRange[] = [];
  const add = (start: number, end: number, classes: string): unknown =>
    !classes.includes('other') && ranges.push({ from: start, to: end, code: true });
  highlightTree(syntaxTree(state), classifier, add, from, to);
  return ranges;
}

function markdownText(state: EditorState, from: number, to: number): ProseRange[] {
  const ranges: ProseRange[] = [];
  let done = from;
  syntaxTree(state).iterate({
    from,
    to,
    enter(node) {
      if (!/Code|HTML|Comment|URL|LinkLabel|Entity/.test(node.name)) return true;
      if (node.from > done) ranges.push({ from: done, to: node.from });
      done = Math.max(done, node.to);
      return false;
    },
  });
  return done < to ? [...ranges, { from: done, to }] : ranges;
}

export const plainProse: Prose = { readsTree: false, ranges: (_, from, to) => [{ from, to }] };

/** The prose as a document's language has it: what it declares, or else its comments and strings. Plain text is all prose. */
export function languageProse(state: EditorState): Prose {
  const name = state.facet(language)?.name;
  if (name === undefined) return plainProse;
  const [declared] = state.languageDataAt<Prose>('prose', 0);
  if (!declared) return { ranges: /^markdown$/i.test(name) ? markdownText : commentsAndStrings };
  if (declared.decodeEntities) return declared;
  return { ranges: (...args) => declared.ranges(...args).map(({ from, to }) => ({ from, to, code: true })) };
}
