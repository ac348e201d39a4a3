import { counted } from '@shoal/text/wording';

/** What of an edit to many files is counted. */
export interface CountedEdit {
  readonly files: readonly { readonly changes: readonly unknown[] }[];
  readonly moves?: readonly unknown[] | undefined;
}

/** Says how large an edit is, as in "1 move and 12 changes in 5 files". */
export function describeEdit({ files, moves = [] }: CountedEdit): string {
  const changed = files.filter(({ changes }) => changes.length > 0);
  const count = changed.reduce((sum, { changes }) => sum + changes.length, 0);
  const parts = [
    moves.length > 0 && counted(moves.length, 'move'),
    count > 0 && `${counted(count, 'change')} in ${counted(changed.length, 'file')}`,
  ];
  return parts.filter(Boolean).join(' and ') || 'nothing';
}
