import { EditorSelection, type EditorState, type SelectionRange, type StateCommand } from '@codemirror/state';
import { hasOptionalEnd, isVoid, scanMarkup, type Dialect, type Tag } from '@shoal/xml/markup';

/** An element, from the start of its start tag to the end of its end tag, or to where it ends without one. */
export interface MarkupElement {
  readonly start: Tag;
  readonly end: Tag | undefined;
  readonly from: number;
  readonly to: number;
}

/** All elements of a text, each after those inside it. */
function elementsOf(text: string, dialect: Dialect): MarkupElement[] {
  const elements: MarkupElement[] = [];
  const open: Tag[] = [];
  const keyOf = ({ name }: Tag): string => name.toLowerCase();
  function closeDownTo(depth: number, at: number, end?: Tag): void {
    while (at > 0 && /\s/.test(text[at - 1]!)) at--;
    for (const [index, start] of [...open.splice(depth).entries()].reverse()) {
      const own = index === 0 ? end : undefined;
      elements.push({ start, end: own, from: start.from, to: own?.to ?? at });
    }
  }
  function tag(found: Tag): void {
    const { kind, name, from, to } = found;
    if (kind === 'end') {
      const depth = open.findLastIndex((start) => keyOf(start) === keyOf(found));
      if (depth >= 0) closeDownTo(depth, from, found);
    } else if (kind === 'empty' || (dialect === 'html' && isVoid(name))) {
      elements.push({ start: found, end: undefined, from, to });
    } else {
      const endsNamesake =
        dialect === 'html' && hasOptionalEnd(name) && open.length > 0 && keyOf(open.at(-1)!) === keyOf(found);
      if (endsNamesake) closeDownTo(open.length - 1, from);
      open.push(found);
    }
  }
  scanMarkup(text, { tag }, dialect);
  closeDownTo(0, text.length);
  return elements;
}

/** The innermost element around a range. A cursor between two elements belongs to the one that starts there. */
export function elementAround(
  state: EditorState,
  { from, to }: SelectionRange,
  dialect: Dialect,
  isLarger = false,
): MarkupElement | undefined {
  return elementsOf(state.doc.toString(), dialect).find(
    (it) => it.from <= from && from < it.to && to <= it.to && !(isLarger && it.from === from && it.to === to),
  );
}

/** A range with its lines, if nothing else stands on them. */
function withLines({ doc }: EditorState, { from, to }: { from: number; to: number }): { from: number; to: number } {
  const [first, last] = [doc.lineAt(from), doc.lineAt(to)];
  const isAlone = !/\S/.test(doc.sliceString(first.from, from) + doc.sliceString(to, last.to));
  return isAlone ? { from: first.from, to: Math.min(doc.length, last.to + 1) } : { from, to };
}

/** Selects the element around the selection, and the next one out each time that it is run again. */
export const selectElement =
  (dialect: Dialect): StateCommand =>
  ({ state, dispatch }) => {
    const element = elementAround(state, state.selection.main, dialect, true);
    if (element)
      dispatch(state.update({ selection: EditorSelection.single(element.from, element.to), userEvent: 'select' }));
    return element !== undefined;
  };

/** Goes from an element's start tag to its end tag, and from anywhere else in it to its start tag. */
export const goToOtherEnd =
  (dialect: Dialect): StateCommand =>
  ({ state, dispatch }) => {
    const { main } = state.selection;
    const element = elementAround(state, main, dialect);
    if (!element) return false;
    const anchor = main.head < element.start.to ? (element.end?.from ?? element.to) : element.from;
    dispatch(state.update({ selection: { anchor }, scrollIntoView: true, userEvent: 'select' }));
    return true;
  };

/** Removes the element around the selection, or only its tags. */
export const removeElement =
  (dialect: Dialect, keepsContent: boolean): StateCommand =>
  ({ state, dispatch }) => {
    const element = elementAround(state, state.selection.main, dialect);
    if (!element || state.readOnly) return false;
    const parts = keepsContent ? [element.start, element.end ?? []].flat() : [element];
    const changes = parts.map((part) => withLines(state, part));
    dispatch(state.update({ changes, scrollIntoView: true, userEvent: 'delete.element' }));
    return true;
  };
