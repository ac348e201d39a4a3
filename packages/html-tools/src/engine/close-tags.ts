import { isolateHistory } from '@codemirror/commands';
import type { ChangeSpec, EditorState, Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import { hasOptionalEnd, holdsText, isVoid, type Dialect, type Tag } from '@shoal/xml/markup';
import { balanceBehind, scanAhead, tagAt, tagIndex, tagsNamed } from './tag-index.js';

/** How to close tags. */
export interface TagClosing {
  /** `xml` closes all but `/>`, with the name as typed; `html` leaves void elements open too. */
  readonly mode: 'html' | 'xml';
  /** In HTML mode, writes the end tag in upper case and not in lower. */
  readonly upperCase?: boolean;
  /** How the document is read, if not as `mode` says: an HTML page may be written in the manner of XML. */
  readonly dialect?: Dialect;
}

const lookAhead = 2000;
const scanDelay = 1000;
const scanPause = 10;

/** Names are case-sensitive in SVG and MathML. One such as `linearGradient` is known for theirs anywhere. */
function keepsCase(state: EditorState, { name, to }: Tag): boolean {
  const openCount = (element: string): number => balanceBehind(state, { name: element, to }).starts;
  return /[a-z][A-Z]/.test(name) || openCount('svg') + openCount('math') > openCount('foreignObject');
}

/** A new script or textarea takes the end tag of the next one for its own, and that one's start tag for text. */
function swallowsNamesake(state: EditorState, tag: Tag, dialect: Dialect): boolean {
  if (!holdsText(tag.name, dialect)) return false;
  const end = tagsNamed(state, tag.name.toLowerCase(), dialect, tag.to).find(({ from }) => from >= tag.to);
  return new RegExp(`(?<!["'])<${tag.name}[\\s>]`, 'i').test(state.sliceDoc(tag.to, end?.from));
}

/** What to do about the `>` that was just typed in front of `at`. */
export function closingChange(state: EditorState, at: number, closing: TagClosing): ChangeSpec {
  const { mode, upperCase, dialect = mode } = closing;
  const tag = tagAt(state, at - 1, dialect);
  if (tag?.to !== at || tag.kind === 'empty' || !/^[\p{L}\p{N}._:-]+$/u.test(tag.name)) return [];
  const ahead = state.sliceDoc(at, at + lookAhead).toLowerCase();
  const endTag = `</${tag.name.toLowerCase()}>`;
  const { starts, ends } = balanceBehind(state, tag, dialect);
  // An end tag typed out in full takes the place of the one that was supplied.
  if (tag.kind === 'end') return ahead.startsWith(endTag) && ends > starts ? { from: at, to: at + endTag.length } : [];
  if ((ends >= starts && !swallowsNamesake(state, tag, dialect)) || ahead.startsWith('>')) return [];
  const asTyped = { from: at, insert: `</${tag.name}>` };
  if (mode === 'xml') return asTyped;
  // Where an end tag is optional, an open element further up says nothing of who owns the next one.
  if (isVoid(tag.name) || (hasOptionalEnd(tag.name) && ahead.startsWith(endTag, ahead.indexOf('<')))) return [];
  return keepsCase(state, tag) ? asTyped : { from: at, insert: upperCase ? endTag.toUpperCase() : endTag };
}

/**
 * Adds the end tag when `>` is typed, as an undo step of its own, unless the element has one. It reads the text itself,
 * so it works with any language or none. A function is asked at each `>`, and turns closing off with `undefined`.
 */
export function closeTags(closing: TagClosing | (() => TagClosing | undefined)): Extension {
  const current = typeof closing === 'function' ? closing : () => closing;
  const handler = EditorView.inputHandler.of((view, _from, _to, text, insert) => {
    const options = text === '>' && !view.composing && current();
    if (!options || view.state.readOnly) return false;
    const typed = insert();
    const { state } = typed;
    const changes = state.changes(state.selection.ranges.map(({ head }) => closingChange(state, head, options)));
    const closed = { changes, userEvent: 'input.complete', annotations: isolateHistory.of('full') };
    view.dispatch(changes.empty ? [typed] : [typed, state.update(closed)]);
    return true;
  });
  // Without this, the first `>` in a long document would wait for all of it to be scanned.
  const backgroundScan = ViewPlugin.define((view) => {
    let timer = setTimeout(function step() {
      const options = current();
      if (options && scanAhead(view.state, options.dialect ?? options.mode)) timer = setTimeout(step, scanPause);
    }, scanDelay);
    return { destroy: () => clearTimeout(timer) };
  });
  return [tagIndex, handler, backgroundScan];
}
