import type { DefinitionSource } from '@shoal/highlight/rules';
import { placeAt, SourceError } from '@shoal/text';

/** A JSON value, and the offset at which it was written. */
export interface Json {
  readonly at: number;
  readonly value: string | number | boolean | null | Json[] | Map<string, Json>;
}

const maxDepth = 64;
const escapes: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

const unescape = (raw: string): string =>
  raw.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );

/** Reads the object after the header. Unlike `JSON.parse` it keeps places, and drops the backslash of an unknown escape. */
export function readJson({ path, text }: DefinitionSource): Json {
  const firstBrace = text.search(/^\{/m);
  const firstContent = text.search(/^[ \t]*[^\s#]/m);
  const isIndented = firstContent >= 0 && /^[ \t]+\{/.test(text.slice(firstContent));
  let at = isIndented || firstBrace < 0 ? Math.max(0, firstContent) : firstBrace;

  function fail(message: string, offset = at): never {
    throw new SourceError(path, placeAt(text, offset), message);
  }

  function take(token: RegExp): string | undefined {
    while (/\s/.test(text[at] ?? '')) at++;
    token.lastIndex = at;
    const match = token.exec(text)?.[0];
    at += match?.length ?? 0;
    return match;
  }

  const expected = (what: string): never =>
    fail(`expected ${what}, but ${at < text.length ? `found ${JSON.stringify(text[at])}` : 'the file ends'}`);

  function string(): string | undefined {
    if (!take(/"/y)) return undefined;
    const start = at;
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    if (at >= text.length) fail('this string is never closed', start - 1);
    return unescape(text.slice(start, at++));
  }

  function list(close: RegExp, closer: string, item: () => unknown): void {
    if (take(close)) return;
    do item();
    while (take(/,/y));
    if (!take(close)) expected(`"," or "${closer}"`);
  }

  function content(depth: number): Json['value'] {
    if (depth > maxDepth) fail(`values are nested more than ${maxDepth} deep`);
    if (take(/\[/y)) {
      const items: Json[] = [];
      list(/]/y, ']', () => items.push(value(depth + 1)));
      return items;
    }
    if (take(/\{/y)) {
      const members = new Map<string, Json>();
      list(/}/y, '}', () => {
        const key = string() ?? expected('a key in double quotes');
        members.set(key, take(/:/y) ? value(depth + 1) : expected('":"'));
      });
      return members;
    }
    return (
      string() ?? JSON.parse(take(/true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/y) ?? expected('a value'))
    );
  }

  function value(depth: number): Json {
    take(/(?:)/y);
    return { at, value: content(depth) };
  }

  const root = value(0);
  return take(/$/y) === undefined ? expected('nothing more') : root;
}
