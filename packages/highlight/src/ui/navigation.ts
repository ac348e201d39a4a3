import type { Dialogs, Documents, Notifications } from '@shoal/core';
import { blocksOf, jumpToOtherEnd, setBlocksFolded } from '../engine/navigation/blocks.js';
import { findDefinition } from '../engine/navigation/definitions.js';

export interface NavigationServices {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
}

function jumpToDefinition({ documents, notifications }: NavigationServices): void {
  const { state } = documents.active!;
  const found = findDefinition(state, state.selection.main.head);
  const target = documents.all.find((document) => document.state === found?.state);
  if (!found || !target) return void notifications.info('No open document defines the word at the cursor.');
  documents.activate(target);
  target.dispatch({ selection: { anchor: found.from, head: found.to }, scrollIntoView: true, userEvent: 'select' });
}

async function pickBlockName({ documents, dialogs, notifications }: NavigationServices, verb: string) {
  const { state } = documents.active!;
  const items = [...blocksOf(state).foldable(state)].map(([title, { length }]) => ({ title, detail: String(length) }));
  if (items.length === 0) return void notifications.info('This document has no blocks that can fold.');
  return (await dialogs.pick(`${verb} all blocks of one name`, items))?.title;
}

const byName = (verb: 'Fold' | 'Unfold') => async (services: NavigationServices, given: unknown) => {
  const document = services.documents.active!;
  const name = typeof given === 'string' ? given : await pickBlockName(services, verb);
  if (name !== undefined) setBlocksFolded(name, verb === 'Fold')(document);
};

export type NavigationAction = 'jumpToDefinition' | 'jumpToOtherEnd' | 'foldByName' | 'unfoldByName';

/** What each command does to the active document. */
export const actions: Record<NavigationAction, (services: NavigationServices, argument: unknown) => unknown> = {
  jumpToDefinition,
  jumpToOtherEnd: ({ documents }) => jumpToOtherEnd(documents.active!),
  foldByName: byName('Fold'),
  unfoldByName: byName('Unfold'),
};
