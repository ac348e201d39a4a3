import { placeAt } from '@shoal/text';
import { defaultHead, nextDirective, type Directive } from './directives.js';

/** The options of {@link resolveAlternatives}. */
export interface ResolveOptions {
  /** Which alternative to keep, counted from 1. Past `total`, every directive stays as it is. */
  readonly select: number;
  /** How many alternatives each directive has. */
  readonly total: number;
  /** What starts a directive. The default is `~@`. */
  readonly head?: string | undefined;
  /** Applied to each alternative that is kept. */
  readonly altFilter?: ((alternative: string) => string) | undefined;
  /** Applied to each stretch of text outside the directives, empty ones too. */
  readonly outFilter?: ((text: string) => string) | undefined;
  /** Says whether to resolve a directive. One that it turns down stays as it is. */
  readonly condition?: ((alternatives: string[]) => boolean) | undefined;
  /** Names the text in the message about a malformed directive. */
  readonly sourceName?: string | undefined;
}

/** Where the head of a malformed directive is. Lines and columns count from 1, and offsets from 0. */
export interface MalformedDirective {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
  /** `SOURCE:LINE:COLUMN:`, the start of the directive, and what is wrong with it. */
  readonly message: string;
}

/** The result of {@link resolveAlternatives}. */
export interface Resolution {
  /** If a directive is malformed, this is the original text. */
  readonly text: string;
  /** How many directives were resolved. */
  readonly resolved: number;
  readonly wellFormed: boolean;
  /** The first malformed directive, if there is one. */
  readonly malformed?: MalformedDirective;
}

const excerptLength = 60;

export function describeMalformed(text: string, { from, problem }: Directive, sourceName?: string): MalformedDirective {
  const { line, column } = placeAt(text, from);
  const excerpt = text.slice(from, from + excerptLength) + (text.length > from + excerptLength ? '…' : '');
  const place = `${sourceName ? `${sourceName}:` : ''}${line}:${column}`;
  return {
    offset: from,
    line,
    column,
    message: `${place}: malformed directive ${JSON.stringify(excerpt)}: ${problem}`,
  };
}

/**
 * Puts one alternative in place of each directive, as `white` for `~@/pink/white/`. Throws a `RangeError` unless
 * `select` and `total` are whole numbers from 1 and the head is not empty.
 */
export function resolveAlternatives(text: string, options: ResolveOptions): Resolution {
  const { select, total, condition } = options;
  const syntax = { head: options.head ?? defaultHead, total };
  for (const [name, value] of Object.entries({ select, total }))
    if (!Number.isInteger(value) || value < 1)
      throw new RangeError(`${name} must be a whole number from 1, not ${value}`);
  if (syntax.head === '') throw new RangeError('the head must not be empty');
  const altFilter = options.altFilter ?? String;
  const outFilter = options.outFilter ?? String;

  let [result, done, resolved] = ['', 0, 0];
  for (let directive; (directive = nextDirective(text, done, syntax)); done = directive.to) {
    if (directive.problem)
      return {
        text,
        resolved: 0,
        wellFormed: false,
        malformed: describeMalformed(text, directive, options.sourceName),
      };
    result += outFilter(text.slice(done, directive.from));
    const chosen = directive.alternatives[select - 1];
    if (chosen && (!condition || condition(directive.alternatives.map(({ from, to }) => text.slice(from, to))))) {
      result += altFilter(text.slice(chosen.from, chosen.to));
      resolved++;
    } else result += text.slice(directive.from, directive.to);
  }
  return { text: result + outFilter(text.slice(done)), resolved, wellFormed: true };
}
