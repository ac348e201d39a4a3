import {
  definePlugin,
  Kernel,
  optional,
  panels,
  Preferences,
  type Plugin,
  type PluginState,
  type PluginStatus,
  type SettingStore,
} from '@shoal/core';
import { PluginLoader } from '@shoal/plugin-loader';
import { disabledPlugins } from '@shoal/runtime';
import { mount, useChanges } from '@shoal/ui';
import { Puzzle } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import manifest from '../../package.json' with { type: 'json' };

const stateNames: Record<PluginState, string> = {
  idle: 'Not needed yet',
  starting: 'Starting',
  active: 'Running',
  off: 'Off',
  failed: 'Failed',
  skipped: 'Skipped',
};

const titleOf = ({ plugin }: PluginStatus): string => plugin.title ?? plugin.id;

interface PluginListProps {
  readonly kernel: Kernel;
  readonly preferences: SettingStore;
  readonly loader: PluginLoader | undefined;
}

function PluginList({ kernel, preferences, loader }: PluginListProps): VNode {
  useChanges(kernel.onChange);
  const [query, setQuery] = useState('');

  function setEnabled(id: string, enabled: boolean): void {
    const others = preferences.get(disabledPlugins).filter((other) => other !== id);
    void preferences.set(disabledPlugins, enabled ? others : [...others, id]);
    void kernel.setEnabled(id, enabled);
  }

  function draw(status: PluginStatus): VNode {
    const { plugin, state, error } = status;
    const source = loader?.sourceOf(plugin.id);
    return (
      <li key={plugin.id} data-state={state} aria-label={titleOf(status)}>
        <div class="plugin-head">
          <h3 title={plugin.id}>{titleOf(status)}</h3>
          {!plugin.essential && (
            <input
              type="checkbox"
              role="switch"
              aria-label={titleOf(status)}
              checked={state !== 'off'}
              onChange={({ currentTarget }) => setEnabled(plugin.id, currentTarget.checked)}
            />
          )}
        </div>
        {plugin.description && <p class="hint">{plugin.description}</p>}
        <p class="hint plugin-state">
          {stateNames[state]} · {plugin.version}
        </p>
        {source && source !== plugin.id && <p class="hint">From {source}</p>}
        {error && <p class="error">{error}</p>}
      </li>
    );
  }

  // Third-party plugins come first, and those with no switch last.
  const placeOf = ({ plugin }: PluginStatus): number => (loader?.sourceOf(plugin.id) ? 0 : plugin.essential ? 2 : 1);
  const shown = kernel.plugins
    .filter((status) => `${titleOf(status)} ${status.plugin.id}`.toLowerCase().includes(query.toLowerCase()))
    .sort((a, b) => placeOf(a) - placeOf(b) || titleOf(a).localeCompare(titleOf(b)));
  return (
    <>
      <input
        class="panel-filter"
        type="search"
        aria-label="Filter plugins"
        placeholder="Filter"
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
      />
      <ul class="plugins" tabIndex={0} aria-label="Plugins">
        {shown.map(draw)}
      </ul>
    </>
  );
}

export const pluginsPanelPlugin: Plugin = definePlugin({
  id: 'shoal.plugins-panel',
  version: manifest.version,
  title: 'Plugins panel',
  description: 'Lists the plugins, and turns them off and on.',
  essential: true,
  inject: { kernel: Kernel, preferences: Preferences, loader: optional(PluginLoader) },
  activate({ contribute }, services) {
    contribute(panels, {
      id: 'plugins',
      title: 'Plugins',
      icon: Puzzle,
      location: 'side',
      rank: 900,
      render: (element) => mount(element, <PluginList {...services} />),
    });
  },
});
