import type { ChangeSet, Text } from '@codemirror/state';
import { movedPath } from '@shoal/text/paths';
import type { FileMove } from '../../extend.js';
import type { OpenDocument } from '../model/open-document.js';

/** A file to rewrite. Both contents are known, so the step can be taken, taken back, or found to be taken already. */
export interface Rewrite {
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** All that an edit does on the disk: first the rewrites, and then the moves. */
export interface DiskPlan {
  readonly title: string;
  readonly rewrites: readonly Rewrite[];
  readonly moves: readonly FileMove[];
  /** The folders that the moves have to make, each after its parent. */
  readonly newFolders: readonly string[];
}

/** The changes to one text, checked against it. */
export interface TextPlan {
  readonly path: string;
  readonly doc: Text;
  readonly changes: ChangeSet;
  /** Set if the file has unsaved text, which is changed in place of the file. */
  readonly unsaved?: OpenDocument | undefined;
}

/** An edit that is ready to be made. */
export interface Plan extends DiskPlan {
  readonly texts: readonly TextPlan[];
}

/** The plan that takes another back, once that has been carried out. */
export function inverseOf({ title, rewrites, moves, texts }: Plan): Omit<Plan, 'newFolders'> {
  return {
    title: `Undo: ${title}`,
    rewrites: rewrites.map(({ path, before, after }) => ({
      path: movedPath(path, moves),
      before: after,
      after: before,
    })),
    moves: moves.map(({ from, to }) => ({ from: to, to: from })).reverse(),
    texts: texts.map(({ path, doc, changes }) => ({
      path: movedPath(path, moves),
      doc: changes.apply(doc),
      changes: changes.invert(doc),
    })),
  };
}
