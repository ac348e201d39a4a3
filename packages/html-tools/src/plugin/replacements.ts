import { isolateHistory } from '@codemirror/commands';
import { EditorSelection, type ChangeSpec, type SelectionRange } from '@codemirror/state';
import type { Dialogs, Documents, TextDocument } from '@shoal/core';
import { percentEncode } from '@shoal/text';
import { decodeEntities, encodeEntities } from '../engine/entities.js';

type Convert = (text: string) => string;
type Ranges = readonly Pick<SelectionRange, 'from' | 'to'>[];

/** Converts line by line, unless `whole`, so that line ends and the cursor stay as they are. */
function convertRanges({ state, dispatch }: TextDocument, ranges: Ranges, convert: Convert, whole = false): void {
  const specs: ChangeSpec[] = [];
  for (const { from, to } of ranges) {
    let at = from;
    for (const piece of whole ? [state.sliceDoc(from, to)] : state.doc.iterRange(from, to)) {
      const insert = convert(piece);
      if (insert !== piece) specs.push({ from: at, to: at + piece.length, insert });
      at += piece.length;
    }
  }
  const changes = state.changes(specs);
  const covering = state.selection.ranges.map((range) =>
    range.empty
      ? range.map(changes)
      : EditorSelection.range(changes.mapPos(range.from, -1), changes.mapPos(range.to, 1)),
  );
  const selection = EditorSelection.create(covering, state.selection.mainIndex);
  if (!changes.empty)
    dispatch({ changes, selection, userEvent: 'input.replace', annotations: isolateHistory.of('full') });
}

function urlDecode(text: string): string {
  try {
    if (!text.includes('%00')) return decodeURIComponent(text);
  } catch {
    // Refused below, like a NUL.
  }
  throw new Error('The selection has a malformed escape or %00, so it is left as it is');
}

const iso = { iso: true, noBreakSpace: true };

const conversions = {
  asciiToEntities: (text: string) => encodeEntities(text, { markup: true }),
  isoToEntities: (text: string) => encodeEntities(text, iso),
  bothToEntities: (text: string) => encodeEntities(text, { markup: true, ...iso }),
  urlEncode: percentEncode,
  urlDecode,
  upperCase: (text: string) => text.toUpperCase(),
  lowerCase: (text: string) => text.toLowerCase(),
};

export function convertSelection(document: TextDocument, name: string): void {
  const convert = conversions[name as keyof typeof conversions];
  convertRanges(document, document.state.selection.ranges, convert, name === 'urlEncode');
}

export async function convertEntities(
  title: string,
  encodes: boolean,
  documents: Documents,
  dialogs: Dialogs,
): Promise<void> {
  const document = documents.active!;
  const hasSelection = document.state.selection.ranges.some(({ empty }) => !empty);
  const set = (label: string, description: string) => ({ kind: 'boolean', label, description }) as const;
  const values = await dialogs.form({
    title,
    fields: {
      scope: {
        kind: 'choice',
        label: 'Convert in',
        options: [...(hasSelection ? ['Selection'] : []), 'Document', 'All documents'],
      },
      xml: { ...set('XML', `" & < > ' and the no-break space`), default: true },
      iso: set('ISO-8859-1', '¡ © é ß ÿ and the rest of Latin-1'),
      special: set('Special', 'Œ Š – — ‘ ’ “ ” € and the like'),
      symbol: set('Symbol', 'Greek letters, arrows, mathematics'),
      numerical: set('Numerical', encodes ? 'All else above U+007F, as &#N;' : '&#N; and &#xH;'),
      ...(encodes && { numericApostrophe: set(`Write ' as &#39;`, 'HTML 4 and old browsers do not know &apos;') }),
    },
  });
  if (!values) return;
  const { scope, ...sets } = values;
  for (const target of scope === 'All documents' ? documents.all : [document]) {
    const { selection, doc } = target.state;
    const ranges = scope === 'Selection' ? selection.ranges : [{ from: 0, to: doc.length }];
    convertRanges(target, ranges, (text) => (encodes ? encodeEntities : decodeEntities)(text, sets as object));
  }
}
