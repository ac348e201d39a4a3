/** How well a label fits what was typed. */
export interface Match {
  readonly score: number;
  /** The start and end of each part of the label that was typed, one after the other. */
  readonly ranges: readonly number[];
}

/** The scores are further apart than an option's `boost`, from -99 to 99, can move it. */
export const scores = { whole: 1000, prefix: 800, prefixInAnyCase: 600, wordStarts: 400 } as const;

const isWordStart = (label: string, at: number): boolean =>
  at === 0 || /^(?:[^\p{L}\d].|\p{Ll}\p{Lu}|.[^\p{L}\d])/u.test(label.slice(at - 1, at + 1));

/** Each typed letter must follow the one before, or begin a later word of the label, as `bac` and `co` do in `background-color`. */
function wordStartRanges(typed: string, label: string, lower: string): number[] | undefined {
  const failed = new Set<number>();
  function from(index: number, next: number): number[] | undefined {
    if (index === typed.length) return [];
    if (failed.has(index * lower.length + next)) return undefined;
    for (let at = lower.indexOf(typed[index]!, next); at >= 0; at = lower.indexOf(typed[index]!, at + 1)) {
      const rest = (at === next || isWordStart(label, at)) && from(index + 1, at + 1);
      if (rest) return rest[0] === at + 1 ? [at, ...rest.slice(1)] : [at, at + 1, ...rest];
    }
    failed.add(index * lower.length + next);
    return undefined;
  }
  return from(0, 0);
}

/** `gebi` fits `getElementById`, and `color` fits `background-color`. A single letter fits only the start. */
export function matchLabel(typed: string, label: string): Match | undefined {
  const ranges = typed ? [0, typed.length] : [];
  if (label.startsWith(typed)) return { score: typed && label === typed ? scores.whole : scores.prefix, ranges };
  const [lowerTyped, lower] = [typed.toLowerCase(), label.toLowerCase()];
  if (lower.startsWith(lowerTyped)) return { score: scores.prefixInAnyCase, ranges };
  const parts = typed.length > 1 && typed.length <= label.length && wordStartRanges(lowerTyped, label, lower);
  return parts ? { score: scores.wordStarts, ranges: parts } : undefined;
}
