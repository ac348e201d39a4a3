import { messageOf, usageError, type CliCall, type Contributions, type Documents } from '@shoal/core';
import { formatFault, SourceError } from '@shoal/text';
import type { Formatter } from '../../extend.js';
import { formatDocument } from './format-document.js';

/** `shoal format`. A file that fails does not stop the others. */
export async function formatFiles(
  { options, operands, signal, resolvePath, print, warn }: CliCall<{ write: unknown }>,
  documents: Documents,
  list: Contributions<Formatter>,
): Promise<number> {
  if (operands.length === 0) throw usageError('a file is needed');
  let status = 0;
  for (const name of operands) {
    signal.throwIfAborted();
    let document;
    try {
      document = await documents.open(resolvePath(name));
      await formatDocument(document, list).catch((cause: unknown) => {
        const isPlaced = cause instanceof SourceError;
        throw new Error(isPlaced ? formatFault({ ...cause.fault, path: name }) : `${name}: ${messageOf(cause)}`, {
          cause,
        });
      });
      if (!options.write) print(documents.bytesOf(document));
      else if (document.modified) await documents.save(document);
    } catch (error) {
      warn(messageOf(error));
      status = 1;
    }
    if (document) documents.close(document);
  }
  return status;
}
