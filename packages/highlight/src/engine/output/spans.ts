import type { Language } from '@codemirror/language';
import type { Tree } from '@lezer/common';
import { ByteOutput, encoded, type Encoded } from './byte-output.js';
import { rangesOf, rangesOfTree, type StyledRanges } from './styled-ranges.js';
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

/** Writes the JSON line of `shoal highlight --format spans`, piece by piece, in UTF-8. */
export function* spanPieces(name: string, text: string, language: Language | undefined): Generator<Uint8Array> {
  const membersById: Encoded[][] = [];
  const scopesMembers = new Map<string, Encoded>();
  const [later, to] = [encoded('},{"from":'), encoded(',"to":')];
  const output = new ByteOutput();
  /** Each span is closed by what follows it. */
  let opening = encoded('{"from":');

  function scopesMember(names: readonly string[]): Encoded {
    const json = JSON.stringify(names);
    if (!scopesMembers.has(json)) scopesMembers.set(json, encoded(`,"scopes":${json}`));
    return scopesMembers.get(json)!;
  }

  function write({ count, starts, ends, styles, scopes }: StyledRanges, index: number): number {
    for (; index < count && !output.isFull; index++) {
      const style = styles[index]!;
      for (const members of (membersById[style.id] ??= membersOf(style).map(encoded))) {
        output.put(opening);
        output.putOffset(starts[index]!);
        output.put(to);
        output.putOffset(ends[index]!);
        output.put(members);
        if (scopes[index]) output.put(scopesMember(scopes[index]!.names));
        opening = later;
      }
    }
    return index;
  }

  output.put(encoded(`{"text":${JSON.stringify(name)},"spans":[`));
  for (const ranges of rangesOf(text, language, true))
    for (let index = 0; (index = write(ranges, index)) < ranges.count;) yield output.take();
  output.put(encoded(opening === later ? '}]}\n' : ']}\n'));
  yield output.take();
}
