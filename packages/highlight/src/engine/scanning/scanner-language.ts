import { defineLanguageFacet, indentNodeProp, Language, languageDataProp } from '@codemirror/language';
import { NodeType, Parser, type Input, type PartialParse, type TreeFragment } from '@lezer/common';
import { ChunkedParse } from './chunked-parse.js';
import { RunPacker } from './runs.js';
import type { Scanner } from './scanner.js';

class ScannerParser<State> extends Parser {
  readonly scanner: Scanner<State>;
  readonly #top: NodeType;
  #packer: RunPacker | undefined;

  constructor(scanner: Scanner<State>, top: NodeType) {
    super();
    this.scanner = scanner;
    this.#top = top;
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    this.#packer ??= new RunPacker(this.scanner.palette.nodeSet);
    return new ChunkedParse(this.scanner, this.#packer, this.#top, input, fragments, ranges);
  }
}

/** The scanner behind a language, if {@link scannerLanguage} made it. */
export const scannerOf = ({ parser }: Language): Scanner<unknown> | undefined =>
  parser instanceof ScannerParser ? parser.scanner : undefined;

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
