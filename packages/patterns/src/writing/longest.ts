import { descendants, type Node } from '../reading/tree.js';

/** Whether each option begins with a character of its own, so that at most one of them fits at a place. */
function isClearCut(options: readonly Node[]): boolean {
  const firsts = options.map((option) => (option.kind === 'sequence' ? option.items[0] : option));
  const letters = firsts.map((first) => (first?.kind === 'character' ? first.character : ''));
  // Beyond ASCII, lower case does not tell which characters match each other when case is ignored.
  return (
    letters.every((letter) => /^[ -~]$/.test(letter)) && new Set(letters.join('').toLowerCase()).size === options.length
  );
}

/** Whether the first match that a RegExp finds at a place may not be the longest, as with `a|ab` or `a?(ab)?`. */
export function mayStopShort(tree: Node): boolean {
  const nodes = descendants(tree);
  const repeats = nodes.filter((node) => node.kind === 'repeat');
  return (
    repeats.some(({ body }) => body.kind === 'group') ||
    nodes.some((node) => node.kind === 'choice' && (repeats.length > 0 || !isClearCut(node.items)))
  );
}

/** A RegExp that, as POSIX demands, takes the longest of the matches that start at one place. */
export class LongestMatch extends RegExp {
  readonly #longerThan = new Map<number, RegExp>();

  override exec(text: string): RegExpExecArray | null {
    let best = super.exec(text);
    if (!best) return null;
    const { index } = best;
    // A RegExp can count only from the start of its text, so cut off all but the one character that `\b` needs.
    const context = index > 1 && text.codePointAt(index - 2)! > 0xffff ? 2 : Math.min(index, 1);
    const rest = text.slice(index - context);
    while (index + best[0].length < text.length) {
      const longer = this.#reachingPast(Math.min(context, 1) + Array.from(best[0]).length);
      longer.lastIndex = context;
      const match = longer.exec(rest);
      if (!match) break;
      best = Object.assign(match, { index, input: text });
    }
    if (this.global || this.sticky) this.lastIndex = index + best[0].length;
    return best;
  }

  #reachingPast(characters: number): RegExp {
    let regExp = this.#longerThan.get(characters);
    if (!regExp) {
      regExp = new RegExp(`${this.source}(?<=[^]{${characters + 1}})`, this.ignoreCase ? 'iuy' : 'uy');
      if (characters < 1000) this.#longerThan.set(characters, regExp);
    }
    return regExp;
  }
}
