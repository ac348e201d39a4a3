import type { Problem, Problems } from '@shoal/check/extend';
import type { Dispose } from '@shoal/core';
import type { Entry, Listing, OutputBox } from './output-box.js';

/** A parser finds no columns, so the whole line is marked. */
function problemOf({ message, place }: Entry): Problem {
  const { line = 1, severity } = place!;
  return { line, column: 1, endColumn: Infinity, message, severity: severity === 'note' ? 'info' : severity };
}

/** Lists the places in a program's output as problems, from the end of its run until the output box changes. */
export function reportOutput(box: OutputBox, problems: Problems): Dispose {
  const source = problems.createSource('Output');
  let reported: Listing | undefined;
  return box.onChange(() => {
    const ended = box.listing?.ending && box.listing;
    if (ended === reported) return;
    reported = ended;
    source.clear();
    for (const [target, entries] of ended?.placed ?? []) source.set(target, entries.map(problemOf));
  });
}
