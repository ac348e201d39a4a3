import type { Palette, Scopes } from '@shoal/highlight';
import type { LineBuffer } from '../patterns/line.js';
import { tagsOfScope } from './scope-styles.js';
import type { Progress, Selectors } from './selectors.js';

/** A rule's `name` or `contentName`: one scope, or several with spaces between. */
export class ScopeName {
  readonly text: string;
  readonly scopes: readonly string[];
  /** Its palette number, or -1 if it keeps the look around it. */
  readonly look: number;
  readonly #palette: Palette;
  /** If it refers to groups, as `entity.name.$1` does: what it has come to so far. */
  readonly #filled: Map<string, ScopeName> | undefined;

  constructor(text: string, palette: Palette, isFilled = false) {
    this.text = text;
    this.scopes = text.split(' ');
    const tags = this.scopes.map(tagsOfScope).findLast((found) => found !== undefined);
    this.look = tags ? palette.of(tags) : -1;
    this.#palette = palette;
    this.#filled = !isFilled && /\$[\d{]/.test(text) ? new Map() : undefined;
  }

  /** The name for a match, whose groups' bounds are in `groups`. */
  for(line: LineBuffer, groups: Int32Array, groupCount: number): ScopeName {
    return this.#filled ? this.#fill(this.#filled, line, groups, groupCount) : this;
  }

  #fill(filled: Map<string, ScopeName>, line: LineBuffer, groups: Int32Array, groupCount: number): ScopeName {
    const text = this.text.replace(/\$(\d+)|\$\{(\d+):\/(downcase|upcase)\}/g, (reference, plain, cased, change) => {
      const group = Number(plain ?? cased);
      if (group >= groupCount) return reference;
      const captured = line.slice(groups[2 * group]!, groups[2 * group + 1]!).replace(/^\.+/, '');
      return !change ? captured : change === 'upcase' ? captured.toUpperCase() : captured.toLowerCase();
    });
    line.fuel -= text.length;
    if (filled.size > 500) filled.clear();
    if (!filled.has(text)) filled.set(text, new ScopeName(text, this.#palette, true));
    return filled.get(text)!;
  }
}

/** The scopes of a token, as an immutable list from the innermost outwards. */
export class ScopeStack implements Scopes {
  readonly parent: ScopeStack | undefined;
  readonly name: ScopeName;
  readonly look: number;
  #progress: Progress | undefined = undefined;

  constructor(parent: ScopeStack | undefined, name: ScopeName) {
    this.parent = parent;
    this.name = name;
    this.look = name.look >= 0 ? name.look : (parent?.look ?? 0);
  }

  get names(): string[] {
    const outer = this.parent?.names ?? [];
    outer.push(...this.name.scopes);
    return outer;
  }

  progressIn(selectors: Selectors): Progress {
    if (this.#progress) return this.#progress;
    let progress = this.parent?.progressIn(selectors) ?? selectors.start;
    for (const scope of this.name.scopes) progress = selectors.after(progress, scope);
    return (this.#progress = progress);
  }
}

export function sameScopes(a: ScopeStack | undefined, b: ScopeStack | undefined): boolean {
  for (; a !== b; a = a.parent, b = b.parent) if (!a || !b || a.name.text !== b.name.text) return false;
  return true;
}
