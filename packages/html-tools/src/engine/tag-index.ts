import { StateField, type EditorState, type Text } from '@codemirror/state';
import { scanMarkup, type Dialect, type Tag } from '@shoal/xml/markup';

/** The tags of one name, in some stretch of text, that have no partner there. */
export interface Balance {
  starts: number;
  ends: number;
}

/** A stretch that starts and ends outside any tag, so that what it holds depends on its own text alone. */
interface Chunk {
  readonly from: number;
  readonly to: number;
  readonly dialect: Dialect;
  /** By name in lower case. */
  readonly balances: ReadonlyMap<string, Balance>;
}

const chunkSize = 8192;
/** Scanning all of a longer text would hold up a key, so only what is within `reach` of the place in question counts. */
const longestWholeText = 12_000_000;
const reach = 500_000;

/** Keeps the chunks that no edit has touched. The others are scanned when next asked for, not at each keystroke. */
export const tagIndex: StateField<{ chunks: readonly Chunk[] }> = StateField.define({
  create: () => ({ chunks: [] as readonly Chunk[] }),
  update(index, { docChanged, changes }) {
    if (!docChanged) return index;
    const chunks: Chunk[] = [];
    for (const chunk of index.chunks) {
      const { from, to, dialect, balances } = chunk;
      if (changes.touchesRange(from, to)) continue;
      const shift = changes.mapPos(from) - from;
      chunks.push(shift === 0 ? chunk : { from: from + shift, to: to + shift, dialect, balances });
    }
    return { chunks };
  },
});

function append(balance: Balance, { starts, ends }: Readonly<Balance>): void {
  const pairs = Math.min(balance.starts, ends);
  balance.starts += starts - pairs;
  balance.ends += ends - pairs;
}

const weights = { start: { starts: 1, ends: 0 }, end: { starts: 0, ends: 1 }, empty: { starts: 0, ends: 0 } };

/** Scans from `from` to the last place before `limit` where a chunk can end, or further if there is none. */
function scanChunk(doc: Text, from: number, limit: number, dialect: Dialect): Chunk {
  for (let length = limit - from; ; length *= 4) {
    const text = doc.sliceString(from, from + length);
    const tags: Tag[] = [];
    const settled = scanMarkup(text, { tag: (tag) => tags.push(tag) }, dialect);
    const end = from + length >= doc.length ? text.length : settled;
    if (end === 0) continue;
    const balances = new Map<string, Balance>();
    for (const { name, kind, to } of tags) {
      if (to > end) break;
      const key = name.toLowerCase();
      const balance = balances.get(key);
      if (balance) append(balance, weights[kind]);
      else balances.set(key, { ...weights[kind] });
    }
    return { from, to: from + end, dialect, balances };
  }
}

/** Chunks that cover the text, or in a very long one the part `near` a place. They end once `budget` new ones are scanned. */
function chunksOf(state: EditorState, dialect: Dialect, near: number, budget = Infinity): readonly Chunk[] {
  const index = state.field(tagIndex, false) ?? { chunks: [] };
  const others = index.chunks.filter((chunk) => chunk.dialect !== dialect);
  const kept = index.chunks.filter((chunk) => chunk.dialect === dialect);
  const chunks: Chunk[] = [];
  const { length } = state.doc;
  const [first, last] =
    length > longestWholeText ? [Math.max(0, near - reach), Math.min(near + reach, length)] : [0, length];
  let at = first && (kept.find(({ from, to }) => from <= first && first < to)?.from ?? first);
  for (let known = 0; at < last && budget > 0; at = chunks.at(-1)!.to) {
    while (kept[known] && kept[known]!.from < at) known++;
    const next = kept[known];
    // Reaching for a known chunk nearby leaves no slivers.
    const limit = next && next.from - at <= 2 * chunkSize ? next.from : at + chunkSize;
    chunks.push(next?.from === at ? next : scanChunk(state.doc, at, limit, dialect));
    if (chunks.at(-1) !== next) budget--;
  }
  index.chunks = [...chunks, ...kept.filter(({ from }) => from >= at), ...others];
  return chunks;
}

/** Scans a few milliseconds' worth of the text, and says whether any is left. */
export function scanAhead(state: EditorState, dialect: Dialect = 'html'): boolean {
  const { length } = state.doc;
  return length <= longestWholeText && (chunksOf(state, dialect, 0, 12).at(-1)?.to ?? 0) < length;
}

function tagsIn({ doc }: EditorState, { from, to, dialect }: Chunk): Tag[] {
  const tags: Tag[] = [];
  const add = (tag: Tag): unknown => tags.push({ ...tag, from: from + tag.from, to: from + tag.to });
  scanMarkup(doc.sliceString(from, to), { tag: add }, dialect);
  return tags;
}

/** The tag that holds the character at `position`. Nothing in a comment, a script or PHP counts as a tag. */
export function tagAt(state: EditorState, position: number, dialect: Dialect = 'html'): Tag | undefined {
  const holds = ({ from, to }: Tag | Chunk): boolean => from <= position && position < to;
  const chunk = chunksOf(state, dialect, position).find(holds);
  return chunk && tagsIn(state, chunk).find(holds);
}

/** All tags of one name, given in lower case. In a very long text, those `near` a place. */
export function tagsNamed(state: EditorState, name: string, dialect: Dialect = 'html', near: number = 0): Tag[] {
  return chunksOf(state, dialect, near)
    .flatMap((chunk) => (chunk.balances.has(name) ? tagsIn(state, chunk) : []))
    .filter((tag) => tag.name.toLowerCase() === name);
}

/** Of the elements of one name: how many are open at `to`, which is behind a tag, and how many of those the rest ends. */
export function balanceBehind(state: EditorState, tag: Pick<Tag, 'name' | 'to'>, dialect: Dialect = 'html'): Balance {
  const name = tag.name.toLowerCase();
  const [before, after] = [{ ...weights.empty }, { ...weights.empty }];
  const sideOf = ({ to }: Tag | Chunk): Balance => (to <= tag.to ? before : after);
  for (const chunk of chunksOf(state, dialect, tag.to)) {
    if (chunk.to <= tag.to || chunk.from >= tag.to) append(sideOf(chunk), chunk.balances.get(name) ?? weights.empty);
    else {
      const namesakes = tagsIn(state, chunk).filter((other) => other.name.toLowerCase() === name);
      for (const other of namesakes) append(sideOf(other), weights[other.kind]);
    }
  }
  return { starts: before.starts, ends: after.ends };
}

/** The start tag that an end tag belongs to. */
export function startTagOf(state: EditorState, end: Tag): Tag | undefined {
  let depth = 1;
  return tagsNamed(state, end.name.toLowerCase(), 'html', end.from).findLast(
    ({ kind, to }) => to <= end.from && (depth += weights[kind].ends - weights[kind].starts) === 0,
  );
}

/** The end tag of a start tag, or the start tag of an end tag. Only the chunks that hold the two are scanned. */
export function partnerOf(state: EditorState, tag: Tag, dialect: Dialect = 'html'): Tag | undefined {
  const name = tag.name.toLowerCase();
  const isForward = tag.kind === 'start';
  const [opens, closes] = isForward ? (['starts', 'ends'] as const) : (['ends', 'starts'] as const);
  const isAhead = ({ from, to }: Tag | Chunk): boolean => (isForward ? to > tag.to : from < tag.from);
  const inOrder = <Item>(items: Item[]): Item[] => (isForward ? items : items.reverse());
  let depth = 1;
  for (const chunk of inOrder(chunksOf(state, dialect, tag.to).filter(isAhead))) {
    const balance = chunk.balances.get(name) ?? weights.empty;
    if ((chunk.from >= tag.to || chunk.to <= tag.from) && balance[closes] < depth) {
      depth += balance[opens] - balance[closes];
      continue;
    }
    for (const other of inOrder(tagsIn(state, chunk).filter(isAhead))) {
      if (other.name.toLowerCase() === name) depth += weights[other.kind][opens] - weights[other.kind][closes];
      if (depth === 0) return other;
    }
  }
  return undefined;
}

/** A place at or before `position`, and near it, from which the text can be scanned. */
export const scanStartBefore = (state: EditorState, position: number): number =>
  chunksOf(state, 'html', position).findLast(({ from }) => from < position)?.from ?? 0;
