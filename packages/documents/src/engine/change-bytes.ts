import { EditorState, type ChangeSet, type Text } from '@codemirror/state';
import { encodeText, type DecodedText } from '@shoal/text';
import { joinLines, keepOddEndings, splitLines } from './line-endings.js';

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
      return encodeText(joinLines(state, lineEnding), file);
    },
  };
}
