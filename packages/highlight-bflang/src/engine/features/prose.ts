import type { EditorState } from '@codemirror/state';
import type { Definition } from '../reading/definition.js';
import type { TextRange } from './blocks.js';
import { contextSetting, property } from './properties.js';
import { scannedText, type Surroundings } from '../scanning/scanned-text.js';
import type { Frame } from '../scanning/scanner.js';

/** The `prose` language data: which text a spell checker should read. */
export interface Prose {
  /** The stretches of prose between two positions, in order. */
  ranges(state: EditorState, from: number, to: number): TextRange[];
  /** Whether entities such as `&eacute;` stand for letters. */
  readonly decodeEntities: boolean;
}

const proseStyle = /^(comment|string|special-string[23]?|value)$/;
const entity = /^&#?\w+;$/;

export function proseOf(definition: Definition): Prose {
  const decodeEntities = property(definition, 'default_spellcheck', 'spell_decode_entities').startsWith('1');
  const byDefault = property(definition, 'default_spellcheck', 'enabled');
  const hasBlockStyles = definition.patterns.some(({ blockHighlight }) => blockHighlight);
  const isProseStyle = (highlight: string): boolean => proseStyle.test(definition.styleOf(highlight));

  /** The uppermost style decides. Among a tag's attributes, text without one is markup. */
  function isProse({ frame, blocks }: Surroundings): boolean {
    for (let entry: Frame | undefined = frame; entry?.look; entry = entry.below) {
      if (entry.item.highlight) return isProseStyle(entry.item.highlight);
    }
    for (let block = hasBlockStyles ? blocks : undefined; block; block = block.below) {
      if (block.item.blockHighlight) return isProseStyle(block.item.blockHighlight);
    }
    const setting = frame.item.element ? contextSetting(definition, frame, 'default_spellcheck') : '0';
    return (setting ?? byDefault).startsWith('1');
  }

  function ranges(state: EditorState, from: number, to: number): TextRange[] {
    const text = scannedText(state, to);
    const found: { from: number; to: number }[] = [];
    if (!text) return found;
    let done = from;
    function advance(position: number, prose: boolean): void {
      const end = Math.min(position, to);
      if (end <= done) return;
      if (prose && found.at(-1)?.to === done) found.at(-1)!.to = end;
      else if (prose) found.push({ from: done, to: end });
      done = end;
    }

    let ground = isProse(text.at(from));
    for (const match of text.matchesAround(from, to)) {
      if (match.to <= from || match.from >= to) continue;
      const { highlight } = match.pattern;
      const isLetter = decodeEntities && entity.test(state.sliceDoc(match.from, match.to));
      advance(match.from, ground);
      advance(match.to, highlight && !isLetter ? isProseStyle(highlight) : ground);
      ground = isProse(match);
    }
    advance(to, ground);
    return found;
  }

  return { ranges, decodeEntities };
}
