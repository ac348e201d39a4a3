import type { TextDocument } from '@shoal/core';
import { declaredEncoding, type Declaration } from '@shoal/text';

/** What a document says of its own encoding. A text that can be read as ASCII cannot be UTF-16, whatever it says. */
export function declarationOf({ state, name, format }: TextDocument): Declaration | undefined {
  const declaration = declaredEncoding(state.sliceDoc(0, 65_536), name);
  const isImpossible = declaration?.encoding.startsWith('utf-16') && !format.encoding.startsWith('utf-16');
  return isImpossible ? { ...declaration!, encoding: 'utf-8' } : declaration;
}

/** Whether a browser would misread the file. It takes Latin-1 for Windows-1252, GBK for GB18030, and a byte order mark over all. */
export function contradicts({ encoding }: Declaration, { format }: TextDocument): boolean {
  const family = (name: string): string => ({ 'iso-8859-1': 'windows-1252', gbk: 'gb18030' })[name] ?? name;
  return !format.byteOrderMark && family(encoding) !== family(format.encoding);
}

/** Rewrites the declaration, if there is one that contradicts the document's encoding. */
export function declareOwnEncoding(document: TextDocument): void {
  const declaration = declarationOf(document);
  if (!declaration || !contradicts(declaration, document)) return;
  document.dispatch({ changes: { from: declaration.from, to: declaration.to, insert: document.format.encoding } });
}
