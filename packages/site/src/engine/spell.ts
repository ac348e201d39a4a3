import { encodeText, percentEncode } from '@shoal/text';
import { relative } from '@shoal/text/paths';
import type { Link } from './reading/link.js';
import { isRootRelative, namesFolder } from './resolve.js';
import type { Page } from './site.js';

function fits(character: string, encoding: string): boolean {
  try {
    return encodeText(character, { encoding }).length > 0;
  } catch {
    return false;
  }
}

/** Writes a name with as few escapes as its place allows, but with more where the link had them. */
function escapeName(name: string, { syntax, from, to }: Link, { text, encoding }: Page): string {
  const { kind, delimiters, hasEntities } = syntax;
  const isCode = kind === 'include' || kind === 'module';
  const written = text.slice(from, to);
  const escapesLetters = /%[89a-f][\da-f]/i.test(written);
  const allowsSpace = !delimiters.includes(' ') && (isCode || written.includes(' '));
  return name.replace(/[^\w.-]/gu, (character, at: number) => {
    if (isCode && (character === '\\' || delimiters.includes(character))) return `\\${character}`;
    if (kind === 'include') return character;
    if (character === '&' && hasEntities) return '&amp;';
    const isUnsafe =
      /[\p{Cc}\p{Cs}%#?:\\<>{]/u.test(character) ||
      delimiters.includes(character) ||
      (at === 0 && '$@~'.includes(character)) ||
      (character === ' ' ? !allowsSpace || at === 0 || at === name.length - 1 : /\s/.test(character)) ||
      (character > '~' && (escapesLetters || !fits(character, encoding)));
    return isUnsafe ? percentEncode(character).replace('~', '%7E') : character;
  });
}

/** What to write in place of a link's path for it to lead to `path`, in the form that it has. */
export function spell(
  link: Link,
  page: Page,
  place: { path: string; isFolder: boolean; folder: string; root: string },
): string {
  const { names, starts, syntax } = link;
  const fromRoot = relative(place.root, place.path);
  // A file that has left the site can only be reached by a relative link.
  const isFromRoot = isRootRelative(link) && !/^\.\.(?:\/|$)/.test(fromRoot);
  const steps = (isFromRoot ? fromRoot : relative(place.folder, place.path)).split('/').filter(Boolean);
  const spellingOf = (name: string): string => {
    const index = names.lastIndexOf(name);
    return index < 0
      ? escapeName(name, link, page)
      : page.text.slice(starts[index], (starts[index + 1] ?? link.to + 1) - 1);
  };
  const path = steps.map(spellingOf).join('/');
  const slash = place.isFolder && names.at(-1) === '' ? '/' : '';
  if (isFromRoot || syntax.isFromFolder) return `/${path}${path && slash}`;
  if (path === '') return `.${slash}`;
  const needsDot = (names[0] === '.' && names.some((name) => !/^\.?$/.test(name))) || syntax.kind === 'module';
  return `${needsDot && steps[0] !== '..' ? './' : ''}${path}${slash || (place.isFolder && syntax.kind === 'base' && namesFolder(link) ? '/' : '')}`;
}
