import { isolateHistory } from '@codemirror/commands';
import type { ChangeSpec, EditorState, Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import { isVoid } from './markup.js';
import { balanceBehind, scanAhead, tagAt, tagIndex } from './scanning/tag-index.js';

/** How to close tags. */
export interface TagClosing {
  /** `xml` closes all but `/>`, with the name as typed; `html` leaves void elements open too. */
  readonly mode: 'html' | 'xml';
  /** In HTML mode, writes the end tag in upper case and not in lower. */
  readonly upperCase?: boolean;
}

/** HTML lets these go without an end tag, so an open one further up says nothing of who owns the next end tag. */
const optionalEnds = /^(?:p|li|d[td]|t[rdh]|thead|tbody|tfoot|option|optgroup|r[pt])$/i;
const lookAhead = 2000;
const scanDelay = 1000;
const scanPause = 10;

/** What to do about the `>` that was just typed in front of `at`. */
export function closingChange(state: EditorState, at: number, { mode, upperCase }: TagClosing): ChangeSpec {
  const tag = tagAt(state, at - 1);
  if (tag?.to !== at || tag.kind === 'empty' || !/^[\p{L}\p{N}._:-]+$/u.test(tag.name)) return [];
  const ahead = state.sliceDoc(at, at + lookAhead).toLowerCase();
  const endTag = `</${tag.name.toLowerCase()}>`;
  const { starts, ends } = balanceBehind(state, tag);
  // An end tag typed out in full takes the place of the one that was supplied.
  if (tag.kind === 'end') return ahead.startsWith(endTag) && ends > starts ? { from: at, to: at + endTag.length } : [];
  if (ends >= starts || ahead.startsWith('>')) return [];
  if (mode === 'xml') return { from: at, insert: `</${tag.name}>` };
  if (isVoid(tag.name) || (optionalEnds.test(tag.name) && ahead.startsWith(endTag, ahead.indexOf('<')))) return [];
  return { from: at, insert: upperCase ? endTag.toUpperCase() : endTag };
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
      if (current() && scanAhead(view.state)) timer = setTimeout(step, scanPause);
    }, scanDelay);
    return { destroy: () => clearTimeout(timer) };
  });
  return [tagIndex, handler, backgroundScan];
}
