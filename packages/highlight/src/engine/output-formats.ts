import { channelsOf, isDark } from './styles/colours.js';
import { cssOf, type FixedLook } from './styles/fixed-looks.js';
import { toSpans, type Coat, type Stretch } from './spans.js';
import { styleNames } from './styles/styles.js';
import { looks, type Look } from './styles/theme.js';

export interface HighlightedFile {
  readonly name: string;
  readonly text: string;
  readonly stretches: readonly Stretch[];
  /** The look of plain text, if the definition sets one. */
  readonly page?: FixedLook | undefined;
}

export type OutputFormat = (file: HighlightedFile) => string;

/** The looks of all styles on a stretch, merged as the editor merges them. */
function themeLookOf({ styles }: Coat): Look | undefined {
  const pile = styleNames.filter((name) => styles.includes(name)).map((name) => looks[name]!);
  return pile.length > 0 ? Object.assign({}, ...pile) : undefined;
}

/** Writes each piece of the text through `write`, with what `describe` makes of its coat. */
function paint(
  { text, stretches }: HighlightedFile,
  describe: (coat: Coat) => string,
  write: (piece: string, description: string) => string,
): string {
  const descriptions = new Map<Coat, string>();
  let output = '';
  let at = 0;
  for (const { from, to, coat } of stretches) {
    if (!descriptions.has(coat)) descriptions.set(coat, describe(coat));
    output += write(text.slice(at, from), '') + write(text.slice(from, to), descriptions.get(coat)!);
    at = to;
  }
  return output + write(text.slice(at), '');
}

function styleAttribute(look: FixedLook = {}): string {
  const declarations = Object.entries(cssOf(look)).map((declaration) => declaration.join(':'));
  return declarations.length > 0 ? ` style="${declarations.join(';')}"` : '';
}

function htmlAttributes(coat: Coat): string {
  const look = themeLookOf(coat);
  if (!look) return styleAttribute(coat.fixed);
  return styleAttribute({ color: { name: look.light, hex: look.light }, bold: look.bold, italic: look.italic });
}

function writeHtml(piece: string, attributes: string): string {
  const escaped = piece.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return attributes ? `<span${attributes}>${escaped}</span>` : escaped;
}

/** The terminal's background is unknown, so a colour becomes the nearest of its own, which were chosen to suit it. */
function nearestAnsi(hex: string): number {
  const channels = channelsOf(hex);
  const [low, high] = [Math.min(...channels), Math.max(...channels)];
  if (high - low < 40) return high > 64 && high < 192 ? 90 : 39;
  return channels.reduce((code, value, index) => code + (value > (low + high) / 2 ? 1 << index : 0), 30);
}

function ansiColours({ color, background }: FixedLook): string | number | undefined {
  if (!background) return color && nearestAnsi(color.hex);
  const text = color?.hex ?? (isDark(background.hex) ? '#ffffff' : '#000000');
  return [38, 2, ...channelsOf(text), 48, 2, ...channelsOf(background.hex)].join(';');
}

function ansiCodes(coat: Coat): string {
  const themed = themeLookOf(coat);
  const look: FixedLook = themed ? { bold: themed.bold, italic: themed.italic } : (coat.fixed ?? {});
  const effects = [look.bold && 1, look.light && 2, look.italic && 3, look.underline && 4, look.strikethrough && 9];
  return [themed?.ansi ?? ansiColours(look), ...effects].filter(Boolean).join(';');
}

function writeAnsi(piece: string, codes: string): string {
  // A file's own control characters must not reach the terminal as commands.
  const shown = piece.replace(/[^\P{Cc}\t\n\r]/gu, (control) =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd',
  );
  return codes ? shown.replace(/.+/g, (line) => `\x1b[${codes}m${line}\x1b[0m`) : shown;
}

export const outputFormats: Readonly<Record<string, OutputFormat>> = {
  ansi: (file) => paint(file, ansiCodes, writeAnsi),
  html: (file) =>
    `<pre class="shoal"${styleAttribute(file.page)}><code>${paint(file, htmlAttributes, writeHtml)}</code></pre>\n`,
  spans: ({ name, stretches }) => `${JSON.stringify({ text: name, spans: toSpans(stretches) })}\n`,
};
