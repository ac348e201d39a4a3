import type { ReferenceEntry } from './model.js';

/** What a word in a document may be called in a reference. */
export interface Lookup {
  readonly word: string;
  /** The likeliest first. */
  readonly names: readonly string[];
  /** What the text around it makes it. */
  readonly kind: ReferenceEntry['kind'] | undefined;
}

/** Reads the word at a cursor from the text on its two sides. */
export function wordAt(before: string, after: string): Lookup | undefined {
  const head = /(?:[$@]|::?)?[\w.-]*$/.exec(before)![0];
  const tail = (head ? /^[\w-]*/ : /^(?:[$@]|::?|<\/?)?[\w-]*/).exec(after)![0];
  const left = before.slice(0, before.length - head.length) + (/^<\/?/.exec(tail)?.[0] ?? '');
  const right = after.slice(tail.length);
  const full = head + tail.replace(/^<\/?/, '');
  const word = /[\w-]*\w(?=\W*$)/.exec(full)?.[0];
  if (!word) return undefined;

  if (/<\/?$/.test(left)) return { word, names: [word], kind: 'tag' };
  const [, tag] = /<([a-z][\w-]*)\s[^<>]*$/i.exec(left) ?? [];
  if (tag && /\s$/.test(left) && /^\s*(=\s*["']|\/?>)/.test(right)) return { word, names: [tag], kind: 'tag' };

  const parts = full.replace(/^[$@:]+/, '').split('.');
  const shorter = parts.map((_, index) => parts.slice(index).join('.'));
  const names = [...new Set([full, ...shorter, word.split('-').at(-1)!])];
  return { word, names, kind: /^\s*\(/.test(right) ? 'function' : /^:\s/.test(right) ? 'property' : undefined };
}
