import { hexOf, isDark, type FixedColour, type FixedLook } from '@shoal/highlight/rules';
import { channelsOf } from '../colours.js';

/** Looks for the parts of CodeMirror that an `Environment` has entries for, by selector. */
export function environmentParts(lookOf: (entry: string) => FixedLook): Record<string, FixedLook> {
  const { color, background } = lookOf('Default');
  const page = background?.hex ?? '#ffffff';

  /** Selected text keeps its colours here, so a band that was meant for other colours is thinned. */
  function band(colour: FixedColour | undefined): FixedColour | undefined {
    if (!colour || isDark(colour.hex) === isDark(page)) return colour;
    const under = channelsOf(page);
    return { ...colour, hex: hexOf(channelsOf(colour.hex).map((value, index) => (value + 3 * under[index]!) / 4)) };
  }

  // The selection is drawn below the lines, and has to show through the current one.
  const currentLine = band(lookOf('CaretMarker').color ?? lookOf('CaretLine').color);
  const numbers = lookOf('LineNumbers');
  return {
    '': { color, background },
    '.cm-scroller': { color, background },
    '.cm-gutters': { ...numbers, background: numbers.background ?? background },
    '.cm-scroller .cm-layer.cm-selectionLayer .cm-selectionBackground': {
      background: band(lookOf('Selection').background),
    },
    '.cm-activeLine': { background: currentLine && { ...currentLine, hex: `${currentLine.hex}80` } },
    '.cm-foldGutter': lookOf('FoldMarker'),
    '.cm-foldPlaceholder': lookOf('FoldLine'),
  };
}
