import type { Dialogs, Dispose, Documents, MenuEntry, Preference, SettingStore, Workbench } from '@shoal/core';
import { mount, Tree, useChanges } from '@shoal/ui';
import type { VNode } from 'preact';
import type { ReferenceBrowser } from '../plugin/browser.js';
import { askForInsertion, hasDialog } from './entry-dialog.js';
import { Info } from './info.js';
import { insertionOf } from '../engine/insertion.js';
import type { Located } from '../engine/outline.js';
import { doubleClick, entryActions, infoType, infoTypes, showInfo, type EntryAction } from '../plugin/preferences.js';

export interface PanelServices {
  readonly browser: ReferenceBrowser;
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly preferences: SettingStore;
  readonly workbench: Workbench | undefined;
  readonly signal: AbortSignal;
}

async function act(
  { documents, dialogs, workbench, signal }: PanelServices,
  action: EntryAction,
  located: Located,
): Promise<void> {
  const { node } = located;
  if (action === 'info' || node.kind === 'group')
    return dialogs.show({ title: node.name, signal, render: (element) => mount(element, <Info located={located} />) });
  const insertion = action === 'dialog' && hasDialog(node) ? await askForInsertion(node, dialogs) : insertionOf(node);
  if (!insertion) return;
  (documents.active ?? documents.create()).insert(insertion.before, insertion.after);
  workbench?.view?.focus();
}

function menuOf(services: PanelServices, located: Located | undefined): MenuEntry[] {
  const { browser, preferences } = services;
  const entry = located?.node.kind === 'group' ? undefined : located?.node;
  const isOffered = { insert: entry, dialog: entry && hasDialog(entry), info: located };
  const choices = <Value,>(
    preference: Preference<Value>,
    options: readonly { value: Value; label: string }[],
  ): MenuEntry => ({
    title: preference.field.label,
    children: options.map(({ value, label }) => ({
      title: label,
      checked: preferences.get(preference) === value,
      run: () => preferences.set(preference, value),
    })),
  });
  const isShown = preferences.get(showInfo);
  const options = [
    { title: 'Rescan reference files', group: 'files', run: () => browser.rescan() },
    choices(doubleClick, entryActions),
    choices(infoType, infoTypes),
    { title: showInfo.field.label, checked: isShown, run: () => preferences.set(showInfo, !isShown) },
  ];
  return [
    ...entryActions.map(({ value, label }) => ({
      title: label,
      disabled: !isOffered[value],
      run: () => act(services, value, located!),
    })),
    { title: 'Options', group: 'options', children: options },
  ];
}

function ReferencePanel(services: PanelServices): VNode {
  const { browser, preferences, workbench } = services;
  useChanges(browser.changes.subscribe, preferences.onChange);
  const { rows, query, selected } = browser;
  const activate = (located: Located): void => void act(services, preferences.get(doubleClick), located);

  /** The tree is worked from the search field, so that the user can type, choose and insert in one go. */
  function onSearchKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = step && rows[rows.findIndex(({ id }) => id === browser.selectedId) + step];
    if (next) void browser.select(next.id);
    else if (event.key === 'Enter' && selected?.node.kind === 'group') void browser.toggle(selected.id);
    else if (event.key === 'Enter' && selected) activate(selected);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        class="panel-filter"
        type="search"
        aria-label="Search the references"
        placeholder="Search"
        spellcheck={false}
        value={query}
        onInput={({ currentTarget }) => void browser.search(currentTarget.value)}
        onKeyDown={onSearchKey}
      />
      {rows.length === 0 ? (
        <p class="reference-empty hint" role="status">
          {browser.isLoading ? 'Searching…' : 'Nothing found.'}
        </p>
      ) : (
        <Tree
          label="References"
          rows={rows}
          selectedId={browser.selectedId}
          onSelect={({ id }) => void browser.select(id)}
          onToggle={({ id }) => void browser.toggle(id)}
          onActivate={({ located }) => activate(located)}
          onContextMenu={(row, at) => workbench?.showMenu(at, menuOf(services, row?.located))}
        />
      )}
      {preferences.get(showInfo) && (
        <div class="reference-pane">
          {selected ? (
            <Info key={selected.id} located={selected} type={preferences.get(infoType)} />
          ) : (
            <p class="reference-info hint">Select an entry to read about it.</p>
          )}
        </div>
      )}
    </>
  );
}

export const showPanel = (element: HTMLElement, services: PanelServices): Dispose =>
  mount(element, <ReferencePanel {...services} />);
