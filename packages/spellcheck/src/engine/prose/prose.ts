import type { EditorState } from '@codemirror/state';

/** A stretch of text to check. No word reaches across its ends. */
export interface ProseRange {
  readonly from: number;
  readonly to: number;
  /** A comment or string in a program: `camelCase` names are passed over, and entities are not decoded. */
  readonly code?: boolean;
  /** The quotation mark around an attribute's value, which a correction must not bring in. */
  readonly quote?: string | undefined;
}

/** Says which parts of a document are prose. A language offers one as its CodeMirror language data `prose`. */
export interface Prose {
  /** The prose between `from` and `to`, in order. It is asked for the visible text, or for a block at a time. */
  ranges(state: EditorState, from: number, to: number): readonly ProseRange[];
  /** Reads `&eacute;` as `é`. */
  readonly decodeEntities?: boolean;
  /** Set to false to spare the parsing of the document, if `ranges` does not look at the syntax tree. */
  readonly readsTree?: boolean;
}
