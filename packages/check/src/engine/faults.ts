import type { Text } from '@codemirror/state';
import { formatFault, type Fault } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import type { Problem } from './problem.js';
import { placesOf } from './reports.js';

/** A problem for each fault of the text at `path`. One in an included file is put where the text first names that file. */
export function problemsOfFaults(doc: Text, faults: readonly Fault[], path: string): Problem[] {
  let text: string | undefined;
  return faults.map((fault) => {
    if (fault.path === path) return fault;
    const name = basename(fault.path);
    const mention = (text ??= doc.toString()).indexOf(name);
    return {
      ...placesOf(doc, { from: Math.max(0, mention), to: mention < 0 ? 0 : mention + name.length }),
      message: formatFault({ ...fault, path: name }),
      severity: fault.severity,
    };
  });
}
