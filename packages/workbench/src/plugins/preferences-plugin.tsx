import {
  commands,
  definePlugin,
  Dialogs,
  keyBindings,
  menus,
  preferencePanels,
  Preferences,
  toolbars,
  type Contributions,
  type Plugin,
  type PreferencePanel,
  type SettingStore,
} from '@shoal/core';
import { Filled, Form, mount, moveFocus, useChanges } from '@shoal/ui';
import { Settings } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import manifest from '../../package.json' with { type: 'json' };

interface PagesProps {
  readonly panels: Contributions<PreferencePanel>;
  readonly store: SettingStore;
  readonly dialogs: Dialogs;
  readonly first: unknown;
  close(this: void): void;
}

function Pages({ panels, store, dialogs, first, close }: PagesProps): VNode {
  useChanges(panels.onChange, store.onChange);
  const titles = [...new Set(panels.items.map(({ title }) => title))];
  const [wanted, setWanted] = useState(first);
  const current = titles.find((title) => title === wanted) ?? titles[0];
  const parts = panels.items.filter(({ title }) => title === current);
  const preferences = parts.flatMap((part) => part.preferences ?? []);

  async function reset(): Promise<void> {
    const message = `Put the settings under ${current} back to their defaults?`;
    if (!(await dialogs.ask({ title: 'Restore defaults', message, choices: ['Restore'] }))) return;
    await Promise.all(preferences.map((preference) => store.reset(preference)));
  }

  return (
    <>
      <div class="preferences">
        <div
          class="preference-pages"
          role="tablist"
          aria-label="Pages"
          aria-orientation="vertical"
          onKeyDown={(event) => moveFocus(event, 'button', 'column')?.click()}
        >
          {titles.map((title) => (
            <button
              key={title}
              class="flat-button"
              role="tab"
              tabIndex={title === current ? 0 : -1}
              aria-selected={title === current}
              onClick={() => setWanted(title)}
            >
              {title}
            </button>
          ))}
        </div>
        <div key={current} class="preference-page" role="tabpanel" aria-label={current}>
          {preferences.length > 0 && (
            <Form
              fields={Object.fromEntries(preferences.map(({ id, field }) => [id, field]))}
              values={Object.fromEntries(preferences.map((preference) => [preference.id, store.get(preference)]))}
              dialogs={dialogs}
              onEdit={(id, value) =>
                void store.set(
                  preferences.find((preference) => preference.id === id)!,
                  value,
                )
              }
            />
          )}
          {parts.map((part) => part.render && <Filled key={part} render={part.render} owner={panels.ownerOf(part)!} />)}
        </div>
      </div>
      <div class="buttons">
        <p class="hint">Changes apply at once.</p>
        {preferences.length > 0 && <button onClick={() => void reset()}>Restore defaults</button>}
        <button class="primary" onClick={close}>
          Done
        </button>
      </div>
    </>
  );
}

export const preferencesPlugin: Plugin = definePlugin({
  id: 'shoal.preferences-dialog',
  version: manifest.version,
  title: 'Preferences dialog',
  description: 'Shows the preference panels of all plugins.',
  inject: { dialogs: Dialogs, store: Preferences },
  activate({ contribute, contributions, getSignal }, services) {
    const id = 'workbench.preferences';
    const panels = contributions(preferencePanels);
    contribute(commands, {
      id,
      title: 'Preferences…',
      category: 'Edit',
      icon: Settings,
      run: (page) =>
        services.dialogs.show({
          title: 'Preferences',
          size: 'large',
          signal: getSignal(),
          render: (element, close) =>
            mount(element, <Pages {...services} panels={panels} first={page} close={close} />),
        }),
    });
    contribute(menus, { path: ['Edit'], command: id, group: 'preferences', rank: 900 });
    contribute(toolbars, { command: id, group: 'preferences', rank: 900 });
    contribute(keyBindings, { key: 'Alt-p', command: id });
  },
});
