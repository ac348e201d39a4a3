import { EditorState, type ChangeSet, type Text } from '@codemirror/state';
import type { DecodedText } from '@shoal/text';
import { encodeDocument } from './encode-document.js';
import { atOnce } from './in-slices.js';
import { keepOddEndings, splitLines } from './line-endings.js';

/** A file's text, and the way to its bytes after some changes. */
export interface EditableText {
  readonly doc: Text;
  /** Keeps the encoding, the byte order mark and each line end that no change touches. It may throw `EUNENCODABLE`. */
  bytesAfter(changes: ChangeSet): Uint8Array;
}

export function editableText(file: DecodedText): EditableText {
  const { doc, lineEnding, odd } = splitLines(file.text);
  return {
    doc,
    bytesAfter(changes) {
      const { state } = EditorState.create({ doc, extensions: keepOddEndings(odd) }).update({ changes });
      return atOnce(encodeDocument(state, { ...file, lineEnding }));
    },
  };
}
