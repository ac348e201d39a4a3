import {
  insertCompletionText,
  pickedCompletion,
  type Completion,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { matchLabel, scores, type Match } from './match.js';

/** What a completion source may add to its result, to say how it stands to the others in the list. */
export interface RankedResult extends CompletionResult {
  /** Of options with one name, those of the highest quality stay. The default is 50, and the document's words have 0. */
  readonly quality?: number;
  /** Leaves out all results of a lower quality. */
  readonly exclusive?: boolean;
}

/** A result, with the range that it replaces in the text as it is now. */
export interface Answer {
  readonly result: RankedResult;
  readonly from: number;
  readonly to: number;
}

/** An option of the merged list. */
export interface MergedOption extends Completion {
  readonly ranges: readonly number[];
  /** What was typed leaves little doubt that the user is after this option, so that Enter may take it. */
  readonly isLikely: boolean;
  /** Its source knows nothing of the place, and what was typed may well be a name of its own. At a tab stop, Tab passes it by. */
  readonly isGuess: boolean;
}

interface Candidate extends Match {
  readonly option: Completion;
  readonly answer: Answer;
  readonly name: string;
  readonly index: number;
}

const mostOptions = 1000;
/** How many characters must be typed before an option counts as likely. */
const likelyLength = 3;

const defaultQuality = 50;
/** What stands before a name that is being made up. */
const declaration = /\b(?:function|def|class|interface|trait|enum|namespace|let|const|var) +$/;

const qualityOf = ({ result }: Answer): number => result.quality ?? defaultQuality;
const isSnippet = ({ type }: Completion): boolean => type === 'snippet';
const textOf = ({ apply, label }: Completion): string => (typeof apply === 'string' ? apply : label);

const namePattern = /[\p{L}\d_](?:[\p{L}\d_./-]|[ :](?=\p{L}))*/u;

/** What an option names, without the punctuation that sources differ in: `<div>`, `div` and `div()` are all `div`. */
function nameOf(label: string, before: string): string {
  const found = namePattern.exec(label);
  if (!found) return label;
  return (before + label.slice(0, found.index)).endsWith('</') ? `/${found[0]}` : found[0];
}

function candidatesOf(state: EditorState, answer: Answer, cursor: number): Candidate[] {
  const { result, from } = answer;
  const typed = state.sliceDoc(from, cursor);
  const before = state.sliceDoc(Math.max(state.doc.lineAt(from).from, from - 200), from);
  // After `grid-area:` comes a value, whatever a source that has lost its way may offer.
  const isValue = /(?:^|[;{"])\s*[\w-]+\s*:[^;{}"(,]*$/.test(before);
  // The `php` of `<?php` is a part of the tag, and not the start of `phpinfo`.
  const isOpeningTag = before.endsWith('<?');
  const found: Candidate[] = [];
  result.options.forEach((option, index) => {
    if (typeof option?.label !== 'string' || (isOpeningTag && !/^(?:php|xml)\b/.test(option.label))) return;
    const match =
      result.filter === false
        ? { score: scores.prefix, ranges: result.getMatch?.(option) ?? [] }
        : matchLabel(typed, option.label);
    if (!match || (isValue && /^[\w-]+: ?;?$/.test(textOf(option)))) return;
    const ranges =
      result.filter !== false && option.displayLabel ? (result.getMatch?.(option, match.ranges) ?? []) : match.ranges;
    const penalty = qualityOf(answer) === 0 ? 150 : 0;
    const score = match.score + (option.boost ?? 0) - penalty;
    found.push({ option, answer, index, ranges, score, name: nameOf(option.label, before.slice(-2)) });
  });
  return found;
}

/** The best source that has a name keeps it, with all its different ways to write it. */
function withoutDoubles(candidates: readonly Candidate[]): Candidate[] {
  const owners = new Map<string, Answer>();
  const seen = new Set<string>();
  return candidates.filter(({ option, answer, name }) => {
    if (!isSnippet(option)) {
      if (!owners.has(name)) owners.set(name, answer);
      if (owners.get(name) !== answer) return false;
    }
    const look = `${option.displayLabel ?? option.label}\0${option.detail ?? ''}`;
    return !seen.has(look) && seen.add(look);
  });
}

function inOrder(a: Candidate, b: Candidate): number {
  const [isSortedA, isSortedB] = [a.answer.result.filter === false, b.answer.result.filter === false];
  if (a.score !== b.score || isSortedA !== isSortedB) return b.score - a.score || (isSortedA ? -1 : 1);
  const byQuality = qualityOf(b.answer) - qualityOf(a.answer);
  if (byQuality || isSortedA) return byQuality || a.index - b.index;
  const [keyA, keyB] = [a.option.sortText ?? a.option.label, b.option.sortText ?? b.option.label];
  return Number(keyA > keyB) - Number(keyA < keyB);
}

/**
 * Where a name is changed in code that is already there, as in `col|: red` or `<di| class="a">`, the option's own
 * brackets or colon would be doubled. This gives the bare name then, and how much of the old name follows the cursor.
 */
function renaming(text: string, after: string): { name: string; rest: number } | undefined {
  const [, name, mark] = /^(<?[\w$.-]+) ?([(:=> ])/.exec(text) ?? [];
  const rest = /^[\w-]*/.exec(after)![0].length;
  if (!name) return undefined;
  const isThere = name.startsWith('<') ? /^[^<]*>/.test(after) : '(:='.includes(mark!) && after[rest] === mark;
  return isThere ? { name, rest } : undefined;
}

function insert(view: EditorView, option: Completion, from: number, to: number): void {
  const { state } = view;
  const after = state.sliceDoc(to, Math.min(state.doc.lineAt(to).to, to + 200));
  const renamed = isSnippet(option) ? undefined : renaming(textOf(option), after);
  if (!renamed && typeof option.apply === 'function') return option.apply(view, option, from, to);
  const text = renamed?.name ?? textOf(option);
  const wordRest = /^[\w-]*/.exec(after)![0];
  const end = to + (renamed?.rest ?? (text.endsWith(wordRest) ? wordRest.length : 0));
  view.dispatch({ ...insertCompletionText(state, text, from, end), annotations: pickedCompletion.of(option) });
}

/** The answers of all sources as one sorted list, or `null` if nothing fits what was typed. */
export function mergeAnswers(
  state: EditorState,
  cursor: number,
  all: readonly Answer[],
  isAsked: boolean,
): { from: number; options: MergedOption[] } | null {
  const least = Math.max(...all.filter(({ result }) => result.exclusive).map(qualityOf));
  const answers = all.filter((answer) => qualityOf(answer) >= least).sort((a, b) => qualityOf(b) - qualityOf(a));
  const candidates = answers.flatMap((answer) => candidatesOf(state, answer, cursor));
  const typedFor = ({ answer }: Candidate): string => state.sliceDoc(answer.from, cursor);
  // One who has typed a whole name, and then presses Enter, wants a new line.
  const isWhole = candidates.some((it) => !isSnippet(it.option) && it.name === nameOf(typedFor(it), ''));
  const kept = withoutDoubles(candidates).sort(inOrder).slice(0, mostOptions);
  const changesNothing = (it: Candidate): boolean => !it.option.apply && it.option.label === typedFor(it);
  if (kept.every(changesNothing)) return null;

  const start = Math.min(...kept.map(({ answer }) => answer.from));
  const isDeclared = declaration.test(state.sliceDoc(Math.max(0, start - 20), start));
  const options = kept.map((candidate): MergedOption => {
    const { option, answer, ranges } = candidate;
    const typed = typedFor(candidate);
    const isSpelled = typed.length >= likelyLength && option.label.startsWith(typed) && !isWhole && !isDeclared;
    return {
      ...option,
      commitCharacters: option.commitCharacters ?? answer.result.commitCharacters,
      ranges,
      isLikely: typed === '' ? isAsked : isSpelled && qualityOf(answer) > 0 && !isSnippet(option),
      isGuess: typed !== '' && !isSpelled && qualityOf(answer) <= defaultQuality && !isSnippet(option),
      // An edit above the cursor may have moved the list since it was made.
      apply: (view, _, from) => insert(view, option, answer.from + from - start, answer.to + from - start),
    };
  });
  return { from: start, options };
}
