import type { Attachment } from './attachment.js';

/** Something that the user asks about the code at the cursor. */
export interface Question {
  readonly attachment: Attachment;
  readonly served: NonNullable<Attachment['served']>;
  /** Aborted by the next question. */
  readonly signal: AbortSignal;
}

/** What answers them. `definition` gives `false` if the server knows of none. */
export type Answers = Record<
  'definition' | 'references' | 'rename' | 'codeActions' | 'hover' | 'signature',
  (question: Question) => Promise<boolean | void>
>;
