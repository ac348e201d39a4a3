import type { Contributions, Dialogs, Expectation, Notifications } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import type { FileEdits, FileMove, FileParticipant } from '../../extend.js';

export interface ParticipantServices {
  readonly participants: Contributions<FileParticipant>;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
}

const changesShape = [
  { path: 'string', version: 'string', changes: [{ from: 'number', to: 'number', insert: 'string' }] },
];

/** The answers of the participants, or `undefined` if the user has cancelled the wait. */
function ask<Answer>(
  { participants, notifications }: ParticipantServices,
  question: (participant: FileParticipant, signal: AbortSignal) => Promise<Answer | undefined> | undefined,
  shape: Expectation['shape'],
): Promise<Answer[] | undefined> {
  return notifications.progress('Looking at the other files', async ({ signal }) => {
    const cancelled = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
    const expectation = { what: 'A file participant', shape, timeLimit: 60_000 };
    const answers = await Promise.all(
      participants.items.map((participant) =>
        participants.callAsync(
          participant,
          () => Promise.race([cancelled, question(participant, signal)]),
          expectation,
        ),
      ),
    );
    return signal.aborted ? undefined : answers.filter((answer) => answer !== undefined);
  });
}

function titleOf(moves: readonly FileMove[]): string {
  const [{ from, to }] = moves as [FileMove];
  if (moves.length > 1) return `Move ${moves.length} items to ${basename(dirname(to))}`;
  return dirname(from) === dirname(to)
    ? `Rename ${basename(from)} to ${basename(to)}`
    : `Move ${basename(from)} to ${basename(dirname(to))}`;
}

/** Moves files along with the changes that the participants want. Gives false if the user cancels. */
export async function moveFiles(
  moves: readonly FileMove[],
  edits: FileEdits,
  services: ParticipantServices,
): Promise<boolean> {
  if (moves.length === 0) return true;
  const answers = await ask(
    services,
    (participant, signal) => participant.changesForMoves?.(moves, signal),
    changesShape,
  );
  if (!answers) return false;
  // Two participants may mend the same link, so a file is left to the one with the lowest rank.
  const files = [
    ...new Map(
      answers
        .reverse()
        .flat()
        .map((file) => [file.path, file]),
    ).values(),
  ];
  return (await edits.apply({ title: titleOf(moves), files, moves }, { preview: files.length > 0 })) !== undefined;
}

/** Whether to go on deleting. The user is asked only if a participant has a warning. */
export async function confirmDelete(paths: readonly string[], services: ParticipantServices): Promise<boolean> {
  const warnings = await ask(services, (participant, signal) => participant.warningOnDelete?.(paths, signal), 'string');
  if (!warnings?.length) return warnings !== undefined;
  return (
    (await services.dialogs.ask({ title: 'Delete', message: warnings.join(' '), choices: ['Delete anyway'] })) !==
    undefined
  );
}
