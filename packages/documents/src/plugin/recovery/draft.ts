import type { FileFormat } from '@shoal/core';

/** A document's unsaved state. */
export interface DraftContent {
  /** With the line ends that a save would write. */
  readonly text: string;
  readonly format: FileFormat;
  readonly spellings: readonly (readonly [number, number])[];
  /** The version of the file that the edits began from. */
  readonly fileVersion: string | null;
  readonly cursor: number;
}

export const draftVersion = 1;

/** What the first release stored for each document with unsaved changes, as `recovery/ID.json` in the settings folder. */
export interface Draft extends DraftContent {
  readonly version: typeof draftVersion;
  readonly id: string;
  /** The window that wrote it. */
  readonly window: string;
  /** Milliseconds since 1970. */
  readonly written: number;
  readonly path?: string | undefined;
  readonly name: string;
}

/** Gives `undefined` for a draft of a later release, which is left alone. Throws if it is damaged. */
export function parseDraft(json: string): Draft | undefined {
  const draft = JSON.parse(json) as Partial<Record<keyof Draft, unknown>> | null;
  if (typeof draft?.version === 'number' && draft.version > draftVersion) return undefined;
  const texts = [draft?.id, draft?.name, draft?.text, (draft?.format as FileFormat | undefined)?.encoding];
  if (texts.some((text) => typeof text !== 'string') || !Array.isArray(draft?.spellings))
    throw new Error('it is not a draft');
  return draft as Draft;
}
