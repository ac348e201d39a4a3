import { linter, lintGutter, type Diagnostic } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import type { Fault } from '@shoal/text';
import { problemsOfFaults } from './faults.js';
import { rangeIn } from './reports.js';

/** Where a text's faults come from. */
export interface FaultSource {
  /** What faults call the text itself. A fault with another path lies in an included file. */
  readonly path: string;
  check(text: string): Promise<readonly Fault[]> | readonly Fault[];
  /** Goes to a fault in an included file. */
  open?(this: void, fault: Fault): void;
}

/** A text's faults as CodeMirror's diagnostics. */
export function faultDiagnostics(
  doc: Text,
  faults: readonly Fault[],
  { path, open }: Pick<FaultSource, 'path' | 'open'>,
): Diagnostic[] {
  return problemsOfFaults(doc, faults, path).map((problem, index) => ({
    ...rangeIn(doc, problem),
    message: problem.message,
    severity: problem.severity,
    actions: open && faults[index]!.path !== path ? [{ name: 'Open', apply: () => open(faults[index]!) }] : [],
  }));
}

/** Underlines a text's faults and marks them in a gutter, soon after each edit. */
export function inlineFaults(source: FaultSource): Extension {
  return [
    linter(async ({ state: { doc } }) => faultDiagnostics(doc, await source.check(doc.toString()), source), {
      delay: 400,
    }),
    lintGutter(),
  ];
}
