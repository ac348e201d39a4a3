import { definePlugin, Documents, panels, styleSheets, type Plugin } from '@shoal/core';
import { ScanSearch } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };

const styles = `
  .language-preferences { display: grid; gap: 16px; }
  .language-preferences > button { justify-self: start; }
  .syntax-inspector { display: grid; flex: 1; align-content: start; gap: 14px; padding: 4px 12px 12px; overflow: auto; }
  .syntax-inspector h3 { margin-bottom: 4px; }
  .syntax-inspector ol { margin: 0; padding: 0; list-style: none; }
  .syntax-inspector li { display: flex; flex-wrap: wrap; align-items: baseline; column-gap: 8px; padding: 4px 0; border-top: 1px solid var(--shoal-border); }
  .syntax-inspector code { flex-basis: 100%; overflow-wrap: anywhere; white-space: pre-wrap; }
  .syntax-inspector .flat-button { min-height: 24px; padding: 0; color: var(--shoal-accent); font-size: 12px; }
`;

export const toolsPlugin: Plugin = definePlugin({
  id: 'shoal.bflang-tools',
  version: manifest.version,
  title: 'Bluefish language tools',
  description: 'Shows what the scanner or the grammar sees at the cursor.',
  inject: { documents: Documents },
  activate({ contribute, report }, { documents }) {
    contribute(styleSheets, styles);
    contribute(panels, {
      id: 'bflang.inspector',
      title: 'Syntax inspector',
      icon: ScanSearch,
      location: 'right',
      rank: 200,
      render: async (element) => (await import('../ui/inspector.js')).showInspector(element, { documents, report }),
    });
  },
});
