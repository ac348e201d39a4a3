import {
  booleanPreference,
  definePlugin,
  Documents,
  editorExtensions,
  optional,
  preferencePanels,
  Preferences,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { autoIndent } from '../preferences.js';
import { onDemand } from './on-demand.js';

const closesPairs = booleanPreference({ id: 'editing.closePairs', label: 'Close brackets and quotes', default: true });

export const pairsPlugin: Plugin = definePlugin({
  id: 'shoal.editing.pairs',
  version: manifest.version,
  title: 'Pairs',
  description: 'Closes brackets and quotes, wraps a selection in them, and opens a line between them.',
  inject: { documents: Documents, preferences: Preferences, workbench: optional(Workbench) },
  activate(context, { documents, preferences, workbench }) {
    context.contribute(preferencePanels, { title: 'Editor', rank: 21, preferences: [closesPairs] });
    if (!workbench) return;
    const pairs = onDemand(() => import('../../engine/pairs.js'), documents, context);
    context.contribute(editorExtensions, {
      // Just before the usual Enter and Backspace.
      rank: 790,
      extension: () => [
        (preferences.get(closesPairs) && pairs()?.closingPairs) || [],
        (preferences.get(autoIndent) && pairs()?.openingLines) || [],
      ],
    });
  },
});
