// CodeMirror runs filters while it makes a transaction, and does not catch what they throw. So one faulty filter would
// stop all typing. It has no public way to look into an extension, and this reads the fields that are named below.
import { EditorState, type Extension, type Facet, type Transaction } from '@codemirror/state';

type Filter = (transaction: Transaction) => unknown;

/** The result of `facet.of(value)` has the first two. A precedence or a compartment has `inner`. */
interface Parts {
  readonly facet?: Facet<Filter>;
  readonly value?: unknown;
  readonly inner?: Extension;
  readonly extension?: Extension;
}

/** What a filter of each kind gives to leave a transaction as it is. */
const harmless = new Map<unknown, Filter>([
  [EditorState.transactionFilter, (transaction) => transaction],
  [EditorState.changeFilter, () => true],
  [EditorState.transactionExtender, () => null],
]);

/**
 * The same extension, with its filters run by `attempt`, which gives `undefined` for one that fails. All extensions of
 * one state share `guarded`: a filter that is given twice must stay one object, or it would run twice.
 */
export function withGuardedFilters(
  extension: Extension,
  attempt: (filter: () => unknown) => unknown,
  guarded: Map<Extension, Extension>,
): Extension {
  const guard = (part: Extension): Extension => withGuardedFilters(part, attempt, guarded);
  if (Array.isArray(extension)) {
    const parts = (extension as readonly Extension[]).map(guard);
    return parts.some((part, index) => part !== extension[index]) ? parts : extension;
  }
  const { facet, value, inner, extension: wrapped } = (extension ?? {}) as Parts;
  const fallback = harmless.get(facet);
  if (fallback && typeof value === 'function' && !guarded.has(extension))
    guarded.set(
      extension,
      facet!.of((transaction) => attempt(() => (value as Filter)(transaction)) ?? fallback(transaction)),
    );
  if (fallback) return guarded.get(extension) ?? extension;
  const content = inner ?? wrapped;
  const safe = content && content !== extension ? guard(content) : content;
  if (safe === content) return extension;
  return inner ? (Object.create(extension, { inner: { value: safe } }) as Extension) : safe!;
}
