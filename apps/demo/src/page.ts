import { messageOf, type PluginSet } from '@shoal/core';
import documents from '@shoal/documents/plugin';
import editing from '@shoal/editing/plugin';
import { serverHost } from '@shoal/host-node/client';
import languages from '@shoal/presets/languages';
import { startEditor } from '@shoal/runtime';
import search from '@shoal/search/plugin';
import { workbench } from '@shoal/workbench';
import { prefetchFeatures } from './prefetch.js';

/** What it takes to show and edit the first file. */
const plugins = [serverHost(), workbench({ parent: document.body }), documents, editing, search, languages];

async function later(): Promise<PluginSet> {
  // The text is drawn first. A hidden page draws nothing, and so needs the timer.
  await new Promise((resolve) => (requestAnimationFrame(() => setTimeout(resolve)), setTimeout(resolve, 100)));
  return (await import('./later-plugins.js')).laterPlugins;
}

// The window shows before all plugins have started, and assistive technology should wait for the rest.
document.body.ariaBusy = 'true';
const starting = startEditor({ plugins, later }).finally(() => (document.body.ariaBusy = null));
starting.then(prefetchFeatures, (error: unknown) => {
  document.body.append(
    Object.assign(document.createElement('p'), { textContent: `Shoal cannot start: ${messageOf(error)}` }),
  );
});
