import type { Language } from '@codemirror/language';
import type { Tree } from '@lezer/common';
import type { Scopes } from '../scanning/runs.js';
import { pieceLength, rangesOf, rangesOfTree } from './styled-ranges.js';
import type { TextStyle } from './text-style.js';

/** A range of text in UTF-16 offsets, with either the name of a style or a look that its definition spells out. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly style?: string;
  /** `#rrggbb`, or a symbolic name such as `colors/keyword` or `SystemColors.GrayText`. */
  readonly color?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly light?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strikethrough?: boolean;
  readonly fontFamily?: string;
  readonly fontSize?: number;
}

/** What the spans of a style say besides their offsets: one entry for each name, and one for the fixed look. */
function fieldsOf({ names, fixed }: TextStyle): Omit<Span, 'from' | 'to'>[] {
  const named = names.map((style) => ({ style }));
  if (!fixed) return named;
  const { color, background, ...font } = fixed;
  return [
    ...named,
    { ...(color && { color: color.name }), ...(background && { background: background.name }), ...font },
  ];
}

/** The styled ranges of a tree, in order. Styles that lie on top of each other give one span each. */
export function spansOf(tree: Tree): Span[] {
  const { starts, ends, styles } = rangesOfTree(tree);
  return styles.flatMap((style, index) =>
    fieldsOf(style).map((fields) => ({ from: starts[index]!, to: ends[index]!, ...fields })),
  );
}

/** The members of each of a style's spans as JSON, ready to follow the offsets. */
function membersOf(style: TextStyle): string[] {
  const members = fieldsOf(style).map((fields) => `,${JSON.stringify(fields).slice(1, -1)}`);
  return members.length > 0 ? members : [''];
}

const scopesMember = (scopes: Scopes | undefined): string =>
  scopes ? `,"scopes":${JSON.stringify(scopes.names)}` : '';

/** Writes the JSON line of `shoal highlight --format spans`, piece by piece. */
export function* spanPieces(name: string, text: string, language: Language | undefined): Generator<string> {
  const membersById: string[][] = [];
  let output = `{"text":${JSON.stringify(name)},"spans":[`;
  let opening = '{"from":';
  for (const { count, starts, ends, styles, scopes } of rangesOf(text, language, true)) {
    for (let index = 0; index < count; index++) {
      const style = styles[index]!;
      for (const members of (membersById[style.id] ??= membersOf(style))) {
        output += `${opening}${starts[index]},"to":${ends[index]}${members}${scopesMember(scopes[index])}}`;
        opening = ',{"from":';
      }
      if (output.length < pieceLength) continue;
      yield output;
      output = '';
    }
  }
  yield `${output}]}\n`;
}
