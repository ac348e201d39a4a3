import { defineLanguageFacet, indentNodeProp, Language, languageDataProp } from '@codemirror/language';
import { NodeType, Parser, type Input, type PartialParse, type TreeFragment } from '@lezer/common';
import { ChunkedParse } from './chunked-parse.js';
import type { Palette } from './palette.js';
import { RunPacker, type Runs } from './runs.js';

/** How far a scan came. */
export interface ScanResult<State> {
  /** Where the next scan begins. 0 asks for the same scan again with more text. */
  readonly to: number;
  /** The offset after the last character that was looked at. Seeing the end of the text counts as one more. */
  readonly lookedTo: number;
  readonly state: State;
  /** Anything that the language wants to keep about the stretch. It must depend on nothing but the scan. */
  readonly summary?: unknown;
}

/** A highlighter that reads left to right, and whose whole memory is an immutable `State`. */
export interface Scanner<State> {
  readonly palette: Palette;
  readonly startState: State;
  sameState(a: State, b: State): boolean;
  /**
   * Paints `text` from its start to the first place at or after `until` where a scan can begin. Unless `isLast`, more
   * text follows, and it stops before any token that reaches the end.
   */
  scan(text: string, until: number, isLast: boolean, state: State, runs: Runs): ScanResult<State>;
}

class ScannerParser<State> extends Parser {
  readonly #scanner: Scanner<State>;
  readonly #top: NodeType;
  #packer: RunPacker | undefined;

  constructor(scanner: Scanner<State>, top: NodeType) {
    super();
    this.#scanner = scanner;
    this.#top = top;
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    this.#packer ??= new RunPacker(this.#scanner.palette.nodeSet);
    return new ChunkedParse(this.#scanner, this.#packer, this.#top, input, fragments, ranges);
  }
}

/** Makes a CodeMirror language of a scanner. Its parser yields a Lezer tree, and after an edit rescans only what changed. */
export function scannerLanguage<State>(
  name: string,
  scanner: Scanner<State>,
  languageData?: Record<string, unknown>,
): Language {
  const data = defineLanguageFacet(languageData);
  // Without a rule, CodeMirror would take the top node to mean no indentation at all.
  const top = NodeType.define({
    id: 0,
    name: 'Document',
    top: true,
    props: [
      [languageDataProp, data],
      [indentNodeProp, () => null],
    ],
  });
  return new Language(data, new ScannerParser(scanner, top), [], name);
}
