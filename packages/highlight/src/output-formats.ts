import type { Span } from './spans.js';
import { styleNames } from './styles.js';
import { looks, type Look } from './theme.js';

export type OutputFormat = (name: string, text: string, spans: readonly Span[]) => string;

/** Writes each stretch through `write`, with the looks of all its styles merged as the editor merges them. */
function paint(text: string, spans: readonly Span[], write: (piece: string, look?: Look) => string): string {
  let output = '';
  let at = 0;
  for (let index = 0; index < spans.length;) {
    const { from, to } = spans[index]!;
    const styles: unknown[] = [];
    while (spans[index]?.from === from) styles.push(spans[index++]!.style);
    const pile = styleNames.filter((name) => styles.includes(name)).map((name) => looks[name]!);
    output +=
      write(text.slice(at, from)) +
      write(text.slice(from, to), pile.length > 0 ? (Object.assign({}, ...pile) as Look) : undefined);
    at = to;
  }
  return output + write(text.slice(at));
}

const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function writeHtml(piece: string, look?: Look): string {
  if (!look) return escapeHtml(piece);
  const style = `color:${look.light}${look.bold ? ';font-weight:600' : ''}${look.italic ? ';font-style:italic' : ''}`;
  return `<span style="${style}">${escapeHtml(piece)}</span>`;
}

function writeAnsi(piece: string, look?: Look): string {
  // A file's own control characters must not reach the terminal as commands.
  const shown = piece.replace(/[^\P{Cc}\t\n\r]/gu, (control) =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd',
  );
  if (!look) return shown;
  const codes = `${look.ansi}${look.bold ? ';1' : ''}${look.italic ? ';3' : ''}`;
  return shown.replace(/.+/g, (line) => `\x1b[${codes}m${line}\x1b[0m`);
}

export const outputFormats: Readonly<Record<string, OutputFormat>> = {
  ansi: (_, text, spans) => paint(text, spans, writeAnsi),
  html: (_, text, spans) => `<pre class="shoal"><code>${paint(text, spans, writeHtml)}</code></pre>\n`,
  spans: (name, _, spans) => `${JSON.stringify({ text: name, spans })}\n`,
};
