import type { ChangeSpec } from '@codemirror/state';
import { diffArrays } from 'diff';

interface Change {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** Past these, finding and applying small changes takes longer than it is worth. */
const mostLineEdits = 1000;
const mostChanges = 10_000;
const blockSize = 1024;

/** One change for the stretch that differs, or none. */
function narrowed(old: string, next: string, offset: number): Change[] {
  if (old === next) return [];
  const shortest = Math.min(old.length, next.length);
  let start = 0;
  let end = 0;
  for (const step of [blockSize, 1]) {
    while (start + step <= shortest && old.slice(start, start + step) === next.slice(start, start + step))
      start += step;
  }
  const tail = (text: string, step: number): string => text.slice(text.length - end - step, text.length - end);
  for (const step of [blockSize, 1]) {
    while (start + end + step <= shortest && tail(old, step) === tail(next, step)) end += step;
  }
  return [{ from: offset + start, to: offset + old.length - end, insert: next.slice(start, next.length - end) }];
}

/** Lines that end in their line break, but for the last. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function hasFewLines(text: string): boolean {
  let at = -1;
  for (let count = 0; count < 10 * mostChanges; count++) if ((at = text.indexOf('\n', at + 1)) < 0) return true;
  return false;
}

function changesByLine(old: string, next: string, offset: number): Change[] | undefined {
  if (!hasFewLines(old) || !hasFewLines(next)) return undefined;
  const [oldLines, nextLines] = [linesOf(old), linesOf(next)];
  const changes: Change[] = [];
  let at = offset;
  let removed: string[] = [];
  let added: string[] = [];
  function endHunk(): void {
    const pairs = removed.length === added.length ? [removed, added] : [[removed.join('')], [added.join('')]];
    pairs[0]!.forEach((line, index) => {
      changes.push(...narrowed(line, pairs[1]![index]!, at));
      at += line.length;
    });
    [removed, added] = [[], []];
  }
  const steps = diffArrays(oldLines, nextLines, { maxEditLength: mostLineEdits });
  if (!steps) [removed, added] = [oldLines, nextLines];
  for (const step of steps ?? []) {
    if (step.removed) removed = removed.concat(step.value);
    else if (step.added) added = added.concat(step.value);
    else {
      endHunk();
      for (const line of step.value) at += line.length;
    }
  }
  endHunk();
  return changes.length > mostChanges ? undefined : changes;
}

/** Small changes that turn `old`, at `offset`, into `next`, so that the rest keeps its folds, marks and line ends. */
export function textChanges(old: string, next: string, offset: number): ChangeSpec[] {
  return narrowed(old, next, 0).flatMap(({ from, to, insert }) => {
    const whole = { from: offset + from, to: offset + to, insert };
    return changesByLine(old.slice(from, to), insert, whole.from) ?? whole;
  });
}
