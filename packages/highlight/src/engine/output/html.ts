import type { Language, LanguageSupport } from '@codemirror/language';
import { cssOf, type FixedLook } from '../styles/fixed-looks.js';
import { styleNames } from '../styles/styles.js';
import { ByteOutput, encoded, type Encoded } from './byte-output.js';
import { outputLooks, type OutputTheme } from './looks.js';
import { pieceLength, rangesOf, type StyledRanges } from './styled-ranges.js';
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

/** Writes what {@link highlightToHtml} gives, piece by piece, in UTF-8. */
export function* htmlPieces(
  text: string,
  language: Language | undefined,
  { classes, theme }: HtmlOptions,
): Generator<Uint8Array> {
  const looks = outputLooks(theme, language);
  function startTagOf(style: TextStyle): string {
    const attributes =
      attribute('class', classes ? style.names.map(classOf).join(' ') : '') +
      attribute('style', declarationsOf(looks.of(classes ? { ...style, names: [] } : style)));
    return attributes && `<span${attributes}>`;
  }

  const startTags: Encoded[] = [];
  const endTag = encoded('</span>');
  const output = new ByteOutput();
  let at = 0;
  // Not in the generator, whose loops V8 optimises less well.
  function write({ count, starts, ends, styles }: StyledRanges, index: number): number {
    for (; index < count && !output.isFull; index++) {
      const style = styles[index]!;
      const startTag = (startTags[style.id] ??= encoded(startTagOf(style)));
      if (startTag.length === 0) continue;
      output.putEscaped(text, at, starts[index]!);
      output.put(startTag);
      output.putEscaped(text, starts[index]!, (at = ends[index]!));
      output.put(endTag);
    }
    return index;
  }

  output.put(encoded(`<pre class="shoal"${attribute('style', declarationsOf(looks.page))}><code>`));
  for (const ranges of rangesOf(text, language))
    for (let index = 0; (index = write(ranges, index)) < ranges.count;) yield output.take();
  for (; at < text.length; at += pieceLength) {
    if (output.isFull) yield output.take();
    output.putEscaped(text, at, Math.min(at + pieceLength, text.length));
  }
  output.put(encoded('</code></pre>'));
  yield output.take();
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
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let html = '';
  for (const piece of htmlPieces(text, bare, options)) html += decoder.decode(piece);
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
