import type { Language } from '@codemirror/language';
import { channelsOf, isDark } from '../styles/colours.js';
import type { FixedLook } from '../styles/fixed-looks.js';
import { styleNames } from '../styles/styles.js';
import { looks } from '../styles/theme.js';
import { outputLooks, type OutputTheme } from './looks.js';
import { pieceLength, rangesOf } from './styled-ranges.js';
import type { TextStyle } from './text-style.js';

/** The terminal's background is unknown, so a colour becomes the nearest of its own, which were chosen to suit it. */
function nearestAnsi(hex: string): number {
  const channels = channelsOf(hex);
  const [low, high] = [Math.min(...channels), Math.max(...channels)];
  if (high - low < 40) return high > 64 && high < 192 ? 90 : 39;
  return channels.reduce((code, value, index) => code + (value > (low + high) / 2 ? 1 << index : 0), 30);
}

/** A colour in 24 bits, for the text (38) or the background (48). A theme's colour that is not hexadecimal is left out. */
function exactCode(ground: 38 | 48, css = ''): string | false {
  const hex = css.length > 5 ? css : css.replace(/\w/g, '$&$&');
  return /^#[\da-f]{6}/i.test(hex) && [ground, 2, ...channelsOf(hex)].join(';');
}

function colourCodes({ names }: TextStyle, { color, background }: FixedLook, isExact: boolean): unknown[] {
  if (background) {
    const text = color?.hex ?? (isDark(background.hex) ? '#ffffff' : '#000000');
    return [exactCode(38, text), exactCode(48, background.hex)];
  }
  if (isExact) return [exactCode(38, color?.hex)];
  const uppermost = styleNames.findLast((name) => names.includes(name));
  return [uppermost ? looks[uppermost]!.ansi : color && nearestAnsi(color.hex)];
}

function coloured(piece: string, codes: string): string {
  // A file's own control characters must not reach the terminal as commands.
  const shown = piece.replace(/[^\P{Cc}\t\n\r]/gu, (control) =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd',
  );
  return codes ? shown.replace(/.+/g, (line) => `\x1b[${codes}m${line}\x1b[0m`) : shown;
}

/** Writes a text for a terminal, piece by piece: in the terminal's own colours, or in exactly those of a theme. */
export function* ansiPieces(text: string, language: Language | undefined, theme?: OutputTheme): Generator<string> {
  const lookOf = outputLooks(theme, language).of;
  function codesOf(style: TextStyle): string {
    const look = lookOf(style);
    const effects = [look.bold && 1, look.light && 2, look.italic && 3, look.underline && 4, look.strikethrough && 9];
    return [...colourCodes(style, look, theme !== undefined), ...effects].filter(Boolean).join(';');
  }

  const codes: string[] = [];
  let output = '';
  let at = 0;
  for (const { count, starts, ends, styles } of rangesOf(text, language)) {
    for (let index = 0; index < count; index++) {
      const style = styles[index]!;
      output += coloured(text.slice(at, starts[index]), '');
      at = ends[index]!;
      output += coloured(text.slice(starts[index], at), (codes[style.id] ??= codesOf(style)));
      if (output.length < pieceLength) continue;
      yield output;
      output = '';
    }
  }
  yield output + coloured(text.slice(at), '');
}
