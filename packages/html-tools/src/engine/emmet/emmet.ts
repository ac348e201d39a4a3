import { snippet, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { EditorState, Prec, type Extension, type StateCommand } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Dialect } from '@shoal/xml/markup';
import { elementAround } from '../elements.js';
import { tagIndex } from '../tag-index.js';
import { expansionOf, type Expansion, type Syntax } from './expand.js';
import { abbreviationAt } from './find-abbreviation.js';

const longestPreview = 1500;

/** Expands the abbreviation at the cursor. */
export const expandAbbreviation =
  (syntax: Syntax, isAsked = false): StateCommand =>
  (target) => {
    const { main, ranges } = target.state.selection;
    const isFree = ranges.length === 1 && main.empty && !target.state.readOnly;
    const found = isFree && abbreviationAt(target.state, main.head, syntax, isAsked);
    if (found) snippet(found.template)(target, null, found.from, found.to);
    return Boolean(found);
  };

function previewOf({ preview }: Expansion): HTMLElement {
  const textContent = preview.length > longestPreview ? `${preview.slice(0, longestPreview)}…` : preview;
  const element = Object.assign(document.createElement('pre'), { textContent });
  element.style.cssText =
    'margin: 0; max-height: 20em; overflow: hidden; tab-size: 2; white-space: pre-wrap; font: 12px var(--shoal-monospace, monospace)';
  return element;
}

/** Expands abbreviations on Tab, and previews them in the list of completions. `undefined` turns it off. */
export function emmet(syntaxOf: () => Syntax | undefined): Extension {
  const autocomplete: CompletionSource = ({ state, pos }) => {
    const syntax = syntaxOf();
    const found = syntax && abbreviationAt(state, pos, syntax);
    if (!found) return null;
    const isStyle = !found.preview.startsWith('<') && found.preview.endsWith(';');
    const option: Completion = {
      label: found.text,
      detail: isStyle ? found.preview : 'Emmet',
      type: 'snippet',
      // Letters alone may just as well be the start of a property's name.
      boost: isStyle && /^[a-z]+$/.test(found.text) ? -99 : 99,
      apply: snippet(found.template),
      ...(!isStyle && { info: () => previewOf(found) }),
    };
    // The quality keeps it in a list that the CSS service claims for itself.
    return { from: found.from, to: found.to, options: [option], filter: false, quality: 85 };
  };
  const data = [{ autocomplete }];
  const run: StateCommand = (target) => {
    const syntax = syntaxOf();
    return syntax !== undefined && expandAbbreviation(syntax)(target);
  };
  return [tagIndex, EditorState.languageData.of(() => data), Prec.high(keymap.of([{ key: 'Tab', run }]))];
}

/** The selection without the space at its ends; without one, the element whose tag the cursor is in, or else the line. */
export function rangeToWrap(state: EditorState, dialect: Dialect): { from: number; to: number } {
  const { main } = state.selection;
  const element = main.empty ? elementAround(state, main, dialect) : undefined;
  if (element && (main.head < element.start.to || main.head > (element.end?.from ?? element.to))) return element;
  const line = state.doc.lineAt(main.head);
  const content = {
    from: Math.max(line.from, element?.start.to ?? 0),
    to: Math.min(line.to, element?.end?.from ?? line.to),
  };
  const { from, to } = main.empty ? content : main;
  const text = state.sliceDoc(from, to);
  const start = to - text.trimStart().length;
  return { from: start, to: start + text.trim().length };
}

/** A range inside an abbreviation. With a bare `*`, as in `ul>li*`, each line gets an element of its own. */
export function wrapped(
  state: EditorState,
  { from, to }: { from: number; to: number },
  abbreviation: string,
  syntax: Syntax,
): Expansion {
  const [indent] = /^\s*/.exec(state.doc.lineAt(from).text)!;
  const lines = state
    .sliceDoc(from, to)
    .split('\n')
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return expansionOf(abbreviation, syntax, /\*(?!\d)/.test(abbreviation) ? lines : lines.join('\n'));
}
