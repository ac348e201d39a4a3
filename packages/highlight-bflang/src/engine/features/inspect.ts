import type { EditorState } from '@codemirror/state';
import type { Place } from '@shoal/text';
import { placeOf, type XmlElement } from '@shoal/xml';
import { blockNameOf } from './blocks.js';
import { scannedText } from '../scanning/scanned-text.js';
import type { Stack } from '../scanning/stack.js';

/** A pattern, context or block, and where the definition has it. */
export interface InspectedItem {
  readonly name: string;
  readonly highlight: string | undefined;
  readonly style: string | undefined;
  /** Missing for a context that a tag stands for. */
  readonly place: (Place & { readonly path: string }) | undefined;
}

/** What the scanner knows at one position. */
export interface Inspection {
  readonly language: string;
  /** The pattern that matched the character after the position, or else the one before it. */
  readonly pattern: InspectedItem | undefined;
  /** The innermost 50, innermost first. */
  readonly contexts: readonly InspectedItem[];
  /** The innermost 50, innermost first. */
  readonly blocks: readonly InspectedItem[];
}

const listed = 50;

function innermost<Item>(stack: Stack<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (; stack && items.length < listed; stack = stack.below) items.push(stack.item);
  return items;
}

/** The contexts, blocks and pattern at a position, if the state's language is a bflang2 one. */
export function inspect(state: EditorState, position: number): Inspection | undefined {
  const text = scannedText(state, position + 1);
  if (!text) return undefined;
  const { definition } = text;
  const describe = (name: string, highlight: string | undefined, element: XmlElement | undefined): InspectedItem => ({
    name,
    highlight,
    style: highlight && definition.styleOf(highlight),
    place: element && placeOf(element),
  });
  const pattern = (text.matchAt(position) ?? text.matchAt(position - 1))?.pattern;
  const { frame, blocks } = text.at(position);
  return {
    language: definition.name,
    pattern: pattern && describe(pattern.source, pattern.highlight, pattern.element),
    contexts: innermost(frame).map((context) => {
      const opener = definition.patterns.find(({ enters }) => enters === context);
      const name = context.id ?? (context === definition.top ? 'top' : `after ${opener?.source}`);
      return describe(name, context.highlight, context.element);
    }),
    blocks: innermost(blocks).map((start) =>
      describe(blockNameOf(definition, start), start.blockHighlight, start.element),
    ),
  };
}
