import {
  completeFromList,
  CompletionContext,
  type Completion,
  type CompletionResult,
  type CompletionSource,
} from '@codemirror/autocomplete';
import type { EditorState } from '@codemirror/state';
import { logException } from '@codemirror/view';
import { mergeAnswers, type Answer, type MergedOption, type RankedResult } from './merge.js';
import { completeWords } from './words.js';

/** What one source said. While it is still thinking, `answer` is missing. */
interface Reply {
  readonly source: CompletionSource;
  readonly isPrompt: boolean;
  answer?: Answer | null;
}

/** The sources' replies for one place in one text. */
interface Round {
  readonly state: EditorState;
  readonly pos: number;
  readonly explicit: boolean;
  readonly replies: readonly Reply[];
}

/** How many milliseconds the list waits for a slow source before it opens without it. */
const patience = 250;

function sourcesAt({ state, pos }: CompletionContext): CompletionSource[] {
  const given = new Set(state.languageDataAt<CompletionSource | readonly (string | Completion)[]>('autocomplete', pos));
  return [...Array.from(given, (it) => (typeof it === 'function' ? it : completeFromList(it))), completeWords];
}

function answerOf(result: RankedResult | null, { pos }: CompletionContext): Answer | null {
  const isSound = result && Array.isArray(result.options) && result.from >= 0 && result.from <= pos;
  return isSound ? { result, from: result.from, to: result.to ?? pos } : null;
}

/** Asks a source. One that fails is logged, and leaves the list to the others. */
function ask(source: CompletionSource, context: CompletionContext): { reply: Reply; done?: Promise<Reply> } {
  const fail = (error: unknown): null => (logException(context.state, error, 'Completion'), null);
  try {
    const result = source(context);
    if (!result || !('then' in result)) return { reply: { source, isPrompt: true, answer: answerOf(result, context) } };
    const reply: Reply = { source, isPrompt: false };
    const settle = (late: RankedResult | null): Reply => Object.assign(reply, { answer: answerOf(late, context) });
    return { reply, done: result.then(settle, (error: unknown) => settle(fail(error))) };
  } catch (error) {
    return { reply: { source, isPrompt: true, answer: fail(error) } };
  }
}

function isValid({ validFor }: RankedResult, state: EditorState, from: number, to: number): boolean {
  if (!validFor) return false;
  const text = state.sliceDoc(from, to);
  if (typeof validFor === 'function') return validFor(text, from, to, state);
  return new RegExp(`^(?:${validFor.source})$`, validFor.flags.replace(/[gy]/g, '')).test(text);
}

/** The round after a further key, if that needs no waiting. The text before the list has grown by `shift`. */
function advance(round: Round, { state, pos }: CompletionContext, shift: number): Round | undefined {
  const isSameWord = /^[\p{L}\d_-]*$/u.test(state.sliceDoc(Math.min(pos, round.pos + shift), pos));
  if (!isSameWord) return undefined;
  const context = new CompletionContext(state, pos, round.explicit);
  const replies: Reply[] = [];
  for (const reply of round.replies) {
    const { answer, source, isPrompt } = reply;
    const moved = answer && { ...answer, from: answer.from + shift, to: answer.to + pos - round.pos };
    if (moved && moved.from <= pos && isValid(moved.result, state, moved.from, pos))
      replies.push({ ...reply, answer: moved });
    else if (isPrompt) replies.push(ask(source, context).reply);
    else replies.push(answer === null ? reply : { source, isPrompt });
    if (replies.at(-1)!.answer === undefined) return undefined;
  }
  return { state, pos, explicit: round.explicit, replies };
}

function resultOf(round: Round): CompletionResult | null {
  const answers = round.replies.flatMap(({ answer }) => answer ?? []);
  const merged = mergeAnswers(round.state, round.pos, answers, round.explicit);
  if (!merged) return null;
  return {
    ...merged,
    filter: false,
    getMatch: (option) => (option as MergedOption).ranges,
    update(_, from, _to, context) {
      const next = advance(round, context, from - merged.from);
      return next ? resultOf(next) : null;
    },
  };
}

/** The completions of all sources in the language data `autocomplete`, and the document's words, as one source. */
export class MergedSource {
  /** The round that a late answer has joined, kept for the query that shows it. */
  #late: Round | undefined;
  /** CodeMirror takes a list that was opened again for a late answer as one that the user asked for. */
  #isReopened = false;
  readonly #reopen: (context: CompletionContext) => boolean;

  /** `reopen` starts the completion anew if the list is still wanted, and says whether it has. */
  constructor(reopen: (context: CompletionContext) => boolean) {
    this.#reopen = reopen;
  }

  /** Call this when the list closes, or the user asks for it. */
  reset(): void {
    this.#late = undefined;
    this.#isReopened = false;
  }

  async complete(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos } = context;
    const late = this.#late;
    this.#late = undefined;
    if (late?.state.doc === state.doc && late.pos === pos) return resultOf(late);

    const explicit = context.explicit && !this.#isReopened;
    // The sources get the query's own context, through which they hear that it was aborted.
    Object.assign(context, { explicit });
    const asked = sourcesAt(context).map((source) => ask(source, context));
    const round = { state, pos, explicit, replies: asked.map(({ reply }) => reply) };
    const awaited = asked.flatMap(({ done }) => done ?? []);
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([Promise.all(awaited), new Promise((resolve) => (timer = setTimeout(resolve, patience)))]);
    clearTimeout(timer);

    const pending = () => asked.flatMap(({ reply, done }) => (reply.answer === undefined ? done! : []));
    let result = resultOf(round);
    while (!result && pending().length > 0 && !context.aborted) {
      // With nothing to show yet, the next source to answer opens the list, unless the user has typed on.
      await Promise.race([
        ...pending(),
        new Promise<void>((abort) => context.addEventListener('abort', abort, { onDocChange: true })),
      ]);
      result = resultOf(round);
    }
    for (const done of pending()) void done.then(({ answer }) => answer && this.#showLate(round, context));
    return result;
  }

  #showLate(round: Round, context: CompletionContext): void {
    if (!this.#reopen(context)) return;
    this.#late = round;
    this.#isReopened ||= !round.explicit;
  }
}
