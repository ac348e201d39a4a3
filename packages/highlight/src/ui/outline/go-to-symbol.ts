import type { Dialogs, Notifications, PickItem } from '@shoal/core';
import type { DocumentSymbol } from '../../engine/symbols/symbol.js';
import { longestForOutline } from '../../plugin/outline-limits.js';
import type { OutlineModel } from './model.js';

/** Why a document shows no symbols. */
export function reasonForNone({ documents: { active } }: OutlineModel): string {
  if (!active) return 'Open a document to see its outline.';
  return active.state.doc.length > longestForOutline
    ? `The outline stands back past ${longestForOutline / 1e6} million characters.`
    : 'This document has no symbols.';
}

export async function goToSymbol(model: OutlineModel, dialogs: Dialogs, notifications: Notifications): Promise<void> {
  const document = model.documents.active;
  await model.refresh();
  if (document !== model.documents.active) return;
  const current = model.pathToCursor().at(-1);
  const itemsOf = (symbols: readonly DocumentSymbol[], parent?: DocumentSymbol): (PickItem & { at: number })[] =>
    symbols.flatMap((symbol) => [
      {
        title: symbol.name,
        detail: [symbol.detail ?? symbol.kind, parent?.name].filter(Boolean).join(' in '),
        current: symbol === current,
        at: model.positionOf(symbol),
      },
      ...itemsOf(symbol.children ?? [], symbol),
    ]);
  const items = itemsOf(model.symbols ?? []);
  if (items.length === 0) return void notifications.info(reasonForNone(model));
  const picked = await dialogs.pick('Go to symbol', items);
  if (picked) model.goTo(picked.at);
}
