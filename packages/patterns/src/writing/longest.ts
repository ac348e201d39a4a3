import { descendants, type Node } from '../reading/tree.js';

/** Whether the first match that a RegExp finds at a place may not be the longest, as with `a|ab` or `a?(ab)?`. */
export function mayStopShort(tree: Node): boolean {
  return descendants(tree).some(
    (node) => node.kind === 'choice' || (node.kind === 'repeat' && node.body.kind === 'group'),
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
