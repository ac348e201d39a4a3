import {
  EditorState,
  StateEffect,
  StateField,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { hasOptionalEnd, isVoid, scanMarkup, type Dialect, type Tag } from '@shoal/xml/markup';
import { balanceBehind, partnerOf, tagAt, tagIndex } from './tag-index.js';

/** Where the two names of one element start, and their length. */
interface Link {
  readonly edited: number;
  readonly partner: number;
  readonly length: number;
}

const setLink = StateEffect.define<Link>();

/** The pair that the last edit renamed. It is remembered, since half a name, or none, would not find its partner. */
const lastLink = StateField.define<Link | undefined>({
  create: () => undefined,
  update: (link, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setLink))?.value ?? (docChanged ? undefined : link),
});

const nameStartOf = ({ from, kind }: Tag): number => from + (kind === 'end' ? 2 : 1);
const longestCheck = 100_000;

/** An element whose end tag is missing would take that of an element around it for its own. */
function belongTogether(state: EditorState, start: Tag, end: Tag, dialect: Dialect): boolean {
  if (dialect === 'xml' || !hasOptionalEnd(start.name)) {
    const { starts, ends } = balanceBehind(state, start, dialect);
    return ends >= starts;
  }
  const open = new Map<string, number>();
  let isSound = true;
  scanMarkup(state.sliceDoc(start.to, Math.min(end.from, start.to + longestCheck)), {
    tag({ name, kind }) {
      const count = (open.get(name.toLowerCase()) ?? 0) + (kind === 'end' ? -1 : 1);
      open.set(name.toLowerCase(), count);
      isSound &&= count >= 0;
    },
  });
  return isSound;
}

function linkAt(state: EditorState, position: number, dialect: Dialect): Link | undefined {
  const last = state.field(lastLink);
  if (last && last.edited <= position && position <= last.edited + last.length) return last;
  // Nearly all keys end here.
  if (!/<\/?[\p{L}\d:._-]*$/u.test(state.sliceDoc(Math.max(0, position - 60), position))) return undefined;
  const tag = tagAt(state, position - 1, dialect);
  if (!tag || tag.kind === 'empty' || (dialect === 'html' && isVoid(tag.name))) return undefined;
  const partner = partnerOf(state, tag, dialect);
  if (!partner) return undefined;
  const [start, end] = tag.kind === 'start' ? [tag, partner] : [partner, tag];
  if (!belongTogether(state, start, end, dialect)) return undefined;
  return { edited: nameStartOf(tag), partner: nameStartOf(partner), length: tag.name.length };
}

function partnerChange(transaction: Transaction, dialect: Dialect): TransactionSpec | undefined {
  const { changes, startState, newDoc } = transaction;
  const edits: { from: number; to: number; text: string }[] = [];
  changes.iterChanges((from, to, _from, _to, text) => edits.push({ from, to, text: text.sliceString(0, 200) }));
  const [edit] = edits;
  if (edits.length !== 1 || !/^[\p{L}\d:._-]*(?:\s[^<>]*)?$/u.test(edit!.text)) return undefined;
  const link = linkAt(startState, edit!.from, dialect);
  if (!link || edit!.from < link.edited || edit!.to > link.edited + link.length) return undefined;

  const [name] = /^[\p{L}\d:._-]*/u.exec(newDoc.sliceString(link.edited, link.edited + 200))!;
  // A space ends the name. Typed in front of it, it is a slip, and no reason to wipe out the partner's.
  if (/\s/.test(edit!.text) && name === '') return undefined;
  if (name === startState.sliceDoc(link.partner, link.partner + link.length)) return undefined;
  const partner = changes.mapPos(link.partner, -1);
  const edited = link.edited + (partner < link.edited ? name.length - link.length : 0);
  return {
    changes: { from: partner, to: partner + link.length, insert: name },
    effects: setLink.of({ edited, partner, length: name.length }),
    sequential: true,
  };
}

/** Changes an element's other tag along with the one whose name is edited, in the same undo step. */
export function renameTags(dialectOf: () => Dialect | undefined): Extension {
  const filter = EditorState.transactionFilter.of((transaction) => {
    const isEdit = transaction.docChanged && (transaction.isUserEvent('input') || transaction.isUserEvent('delete'));
    const dialect = isEdit && dialectOf();
    const change = dialect && partnerChange(transaction, dialect);
    return change ? [transaction, change] : transaction;
  });
  return [tagIndex, lastLink, filter];
}
