import type { Text } from '@codemirror/state';
import type { FileFormat, TextDocument } from '@shoal/core';
import type { EditorConfig } from '../../engine/editorconfig/config.js';
import { isAscii, tidyingChanges } from '../../engine/editorconfig/tidy.js';
import { declarationOf } from '../model/declaration.js';

export { configFor, readConfig } from '../../engine/editorconfig/config.js';

const isSameCharset = (a: Partial<FileFormat>, b: Partial<FileFormat>): boolean =>
  a.encoding === b.encoding && a.byteOrderMark === b.byteOrderMark;

/** Makes a document what its config asks for. A line end or encoding that the user has chosen for it stays. */
export function applyOnSave(
  document: TextDocument,
  config: EditorConfig,
  origin: { readonly doc: Text; format: FileFormat },
): void {
  const { state, format, path, hasMixedLineEndings } = document;
  if (state.readOnly) return;
  function convert(change: Partial<FileFormat>): void {
    document.setFormat(change);
    origin.format = { ...origin.format, ...change };
  }

  const changes = tidyingChanges(state.doc, config);
  if (changes.length > 0) document.dispatch({ changes });

  const { lineEnding, charset } = config;
  const needsLineEnding = lineEnding && (lineEnding !== format.lineEnding || hasMixedLineEndings);
  if (needsLineEnding && format.lineEnding === origin.format.lineEnding) convert({ lineEnding });

  if (!charset || isSameCharset(charset, format) || !isSameCharset(format, origin.format)) return;
  // Only a file that shows no encoding of its own is given one: converting a wrong guess would damage the text.
  const isUndecided = path === undefined || (!format.byteOrderMark && isAscii(origin.doc));
  const declared = declarationOf(document)?.encoding ?? charset.encoding;
  if (isUndecided && declared === charset.encoding) convert(charset);
}
