import type { Text } from '@codemirror/state';
import type { CheckedFile, FileFault, TextChange } from '@shoal/core';
import type { FormatRequest } from '@shoal/editing/extend';
import { placeAt, SourceError } from '@shoal/text';
import { createServiceClient, type ServiceClient } from '../../engine/services/client.js';
import { limits, type Dialect } from '../../engine/services/dialects.js';

/** Checking and formatting, which the command line needs too. */
export interface Services {
  readonly client: ServiceClient;
  check(file: CheckedFile, dialect: Dialect): Promise<FileFault[]>;
  format(name: string, doc: Text, dialect: Dialect, request: FormatRequest): Promise<readonly TextChange[]>;
}

const timeLimit = 60_000;
const tooLong = (limit: number, done: string): string =>
  `a text of more than ${limit.toLocaleString('en')} characters is not ${done}`;

/** The worker starts at the first call, and ends with `signal`. */
export function startServices(signal: AbortSignal): Services {
  const client = createServiceClient();
  signal.addEventListener('abort', client.stop);
  return {
    client,
    async check({ path, text }, dialect) {
      if (text.length > limits.faults)
        return [{ path, line: 1, column: 1, message: tooLong(limits.faults, 'checked'), severity: 'error' }];
      if (signal.aborted) return [];
      const faults = await client.call('check', [text, dialect], { timeLimit });
      return faults.map((fault) => ({ path, ...fault }));
    },
    async format(name, doc, dialect, { range, indent, tabSize, signal: wanted }) {
      if (doc.length > limits.formatting) throw new Error(tooLong(limits.formatting, 'formatted'));
      signal.throwIfAborted();
      const text = doc.toString();
      const result = await client.call('format', [text, dialect, { range, indent, tabSize }], { signal: wanted });
      if (Array.isArray(result)) return result;
      throw new SourceError(name, placeAt(text, result.from), result.message);
    },
  };
}
