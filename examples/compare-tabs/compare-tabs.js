import { commands, Comparisons, definePlugin, Dialogs, Documents, keyBindings } from '@shoal/core';

export default definePlugin({
  id: 'compare-tabs',
  version: '1.0.0',
  inject: { comparisons: Comparisons, dialogs: Dialogs, documents: Documents },
  activate({ contribute }, { comparisons, dialogs, documents }) {
    async function run() {
      const { active, all } = documents;
      const others = all.filter((other) => other !== active).map((other) => ({ title: other.name, other }));
      const picked = await dialogs.pick('Compare with', others);
      if (!picked) return;
      comparisons.open({
        title: `${picked.title} ↔ ${active.name}`,
        original: { label: picked.title, text: picked.other.state.doc.toString() },
        changed: { label: active.name, document: active },
      });
    }
    const enabled = () => documents.active !== undefined && documents.all.length > 1;
    contribute(commands, { id: 'compareTabs.pick', title: 'Compare with another tab…', enabled, run });
    contribute(keyBindings, { key: 'Mod-k Mod-d', command: 'compareTabs.pick' });
  },
});
