import { linter, lintGutter, type Diagnostic } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import { formatFault, type Fault } from '@shoal/text';
import { basename } from '@shoal/text/paths';

/** Where a text's faults come from. */
export interface FaultSource {
  /** What faults call the text itself. A fault with another path lies in an included file. */
  readonly path: string;
  check(text: string): Promise<readonly Fault[]> | readonly Fault[];
  /** Goes to a fault in an included file. */
  open?(this: void, fault: Fault): void;
}

/** A start tag's name, a word, or else one character. */
const markedStretch = /^(?:<\/?)?[\p{L}\p{N}_.:-]+|^./u;

function stretchAt(doc: Text, { line, column }: Fault): { from: number; to: number } {
  const { from: start, to: end } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  const from = Math.min(start + Math.max(0, column - 1), end);
  return { from, to: from + (markedStretch.exec(doc.sliceString(from, Math.min(end, from + 80)))?.[0].length ?? 0) };
}

/** Places faults in a text. One in an included file is put where the text first names that file. */
export function faultDiagnostics(
  doc: Text,
  faults: readonly Fault[],
  { path, open }: Pick<FaultSource, 'path' | 'open'>,
): Diagnostic[] {
  let text: string | undefined;
  return faults.map((fault) => {
    const { message, severity } = fault;
    if (fault.path === path) return { ...stretchAt(doc, fault), message, severity };
    const name = basename(fault.path);
    const mention = (text ??= doc.toString()).indexOf(name);
    return {
      from: Math.max(0, mention),
      to: mention < 0 ? 0 : mention + name.length,
      message: formatFault({ ...fault, path: name }),
      severity,
      actions: open ? [{ name: 'Open', apply: () => open(fault) }] : [],
    };
  });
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
