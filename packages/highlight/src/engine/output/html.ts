import type { Language, LanguageSupport } from '@codemirror/language';
import { cssOf, type FixedLook } from '../styles/fixed-looks.js';
import { styleNames } from '../styles/styles.js';
import { outputLooks, type OutputTheme } from './looks.js';
import { pieceLength, rangesOf } from './styled-ranges.js';
import { plainStyle, type TextStyle } from './text-style.js';

/** How {@link highlightToHtml} writes styles. */
export interface HtmlOptions {
  /**
   * Writes a class such as `shoal-keyword` for each named style, in place of inline styles; {@link highlightCss} gives
   * the rules. Colours that a definition spells out, as `.xshd` does, have no names and stay inline.
   */
  readonly classes?: boolean | undefined;
  /** Without a theme the styles are those of the light one, and the block gets no colours of its own. */
  readonly theme?: OutputTheme | undefined;
}

const declarationsOf = (look: FixedLook): string =>
  Object.entries(cssOf(look))
    .map((declaration) => declaration.join(':'))
    .join(';');

const attribute = (name: string, value: string): string => value && ` ${name}="${value}"`;
const classOf = (style: string): string => `shoal-${style.replace(/[^\w-]/g, '_')}`;

/** Makes a function that gives a range of the text with its markup characters escaped. Ranges must come in order. */
function escaper(text: string): (from: number, to: number) => string {
  const find = (character: string, from: number): number => {
    const index = text.indexOf(character, from);
    return index < 0 ? text.length : index;
  };
  // Most ranges end before the next of these, and are then not looked at.
  let [less, greater, ampersand] = [find('<', 0), find('>', 0), find('&', 0)];
  let next = Math.min(less, greater, ampersand);
  return (from, to) => {
    let escaped = '';
    for (; next < to; next = Math.min(less, greater, ampersand)) {
      escaped += text.slice(from, next) + (next === less ? '&lt;' : next === greater ? '&gt;' : '&amp;');
      from = next + 1;
      if (next === less) less = find('<', from);
      else if (next === greater) greater = find('>', from);
      else ampersand = find('&', from);
    }
    return escaped + text.slice(from, to);
  };
}

/** Writes what {@link highlightToHtml} gives, piece by piece. */
export function* htmlPieces(
  text: string,
  language: Language | undefined,
  { classes, theme }: HtmlOptions,
): Generator<string> {
  const looks = outputLooks(theme, language);
  function startTagOf(style: TextStyle): string {
    const attributes =
      attribute('class', classes ? style.names.map(classOf).join(' ') : '') +
      attribute('style', declarationsOf(looks.of(classes ? { ...style, names: [] } : style)));
    return attributes && `<span${attributes}>`;
  }

  const startTags: string[] = [];
  const escaped = escaper(text);
  let output = `<pre class="shoal"${attribute('style', declarationsOf(looks.page))}><code>`;
  let at = 0;
  for (const { count, starts, ends, styles } of rangesOf(text, language)) {
    for (let index = 0; index < count; index++) {
      const style = styles[index]!;
      const startTag = (startTags[style.id] ??= startTagOf(style));
      if (startTag === '') continue;
      const from = starts[index]!;
      if (at < from) output += escaped(at, from);
      at = ends[index]!;
      output += `${startTag}${escaped(from, at)}</span>`;
      if (output.length < pieceLength) continue;
      yield output;
      output = '';
    }
  }
  yield `${output}${escaped(at, text.length)}</code></pre>`;
}

/**
 * Highlights a text as `<pre class="shoal"><code>…</code></pre>`, with any CodeMirror language. It needs no DOM, so it
 * suits a server or the build of a static site.
 */
export function highlightToHtml(text: string, language: Language | LanguageSupport, options: HtmlOptions = {}): string {
  const bare: Language | undefined = Object(language).language ?? language;
  if (!bare?.parser)
    throw new TypeError(
      'highlightToHtml takes a CodeMirror language, such as the result of css(), and not its name or its function',
    );
  let html = '';
  for (const piece of htmlPieces(text, bare, options)) html += piece;
  return html;
}

/** The style sheet for what {@link highlightToHtml} writes with `classes`. */
export function highlightCss(theme: OutputTheme = 'light'): string {
  const looks = outputLooks(theme);
  const rules = styleNames.map(
    (name) => `.${classOf(name)}{${declarationsOf(looks.of({ ...plainStyle, names: [name] }))}}\n`,
  );
  return `pre.shoal{${declarationsOf(looks.page)}}\n${rules.join('')}`;
}
