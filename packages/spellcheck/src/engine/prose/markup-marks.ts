import { StateField } from '@codemirror/state';

/**
 * Places in a document, in rising order, at which a scan of its markup can begin. Scans add to the list, and an edit
 * drops those behind it. Without this field, each scan of `markupProse` starts at the top.
 */
export const markupMarks: StateField<number[]> = StateField.define({
  create: () => [0],
  update(marks, { docChanged, changes }) {
    if (!docChanged) return marks;
    let first = Infinity;
    changes.iterChangedRanges((from) => (first = Math.min(first, from)));
    // An edit right behind a mark can complete a `</` that lies across it.
    return marks.filter((mark) => mark === 0 || mark + 1 < first);
  },
});
