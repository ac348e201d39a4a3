import {
  commands,
  Commands,
  Comparisons,
  definePlugin,
  Documents,
  Files,
  Kernel,
  menus,
  styleSheets,
  Themes,
  viewers,
  Viewers,
  type Comparison,
  type Plugin,
  type ViewerTab,
} from '@shoal/core';
import { GitCompare } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { documentsIn, restoreComparison, storedComparison, type StoredComparison } from './compared-texts.js';

const viewerId = 'shoal.comparison';

export const comparisonPlugin: Plugin = definePlugin({
  id: 'shoal.comparison',
  version: manifest.version,
  title: 'Comparisons',
  description: 'Shows the differences between two texts, such as a document and its saved file.',
  inject: { tabs: Viewers, documents: Documents, files: Files, registry: Commands, themes: Themes, kernel: Kernel },
  provides: [Comparisons],
  activate({ contribute, onDispose, provide, report }, services) {
    const { tabs, documents, registry } = services;
    /** What each tab compares. Its state cannot hold a document, and is only read after a reload. */
    const comparisons = new WeakMap<ViewerTab, Comparison>();
    let styles: unknown;

    function open(comparison: Comparison): ViewerTab {
      const state = storedComparison(comparison);
      const pathsOf = (stored?: StoredComparison): string =>
        JSON.stringify([stored?.original, stored?.changed], ['label', 'path']);
      const old = tabs.tabs.find(
        (tab) =>
          tab.viewer === viewerId &&
          tab.name === comparison.title &&
          pathsOf(tab.state as StoredComparison) === pathsOf(state),
      );
      const tab = tabs.open(viewerId, { name: comparison.title, state });
      comparisons.set(tab, comparison);
      if (old) tabs.close(old);
      return tab;
    }

    contribute(viewers, {
      id: viewerId,
      title: 'Comparison',
      async open(tab) {
        const { renderComparison, comparisonStyles } = await import('./comparison-view.js');
        styles ??= contribute(styleSheets, comparisonStyles);
        const comparison = comparisons.get(tab) ?? (await restoreComparison(tab.name, tab.state, documents));
        comparisons.set(tab, comparison);
        const edited = documentsIn(comparison);
        // Not awaited: saving may ask the user a question, which takes longer than a viewer may.
        const save = (): void => {
          for (const document of edited) if (document.modified) registry.run('file.save', document).catch(report);
        };
        return {
          render: (element) => renderComparison(element, comparison, { ...services, report }),
          save: edited.length > 0 ? save : undefined,
        };
      },
    });
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind !== 'closed') return;
        for (const tab of tabs.tabs)
          if (comparisons.has(tab) && documentsIn(comparisons.get(tab)!).includes(document)) tabs.close(tab);
      }),
    );
    provide(Comparisons, { open });

    const id = 'file.compareWithSaved';
    const target = (given: unknown) => documents.all.find((document) => document === given) ?? documents.active;
    contribute(commands, {
      id,
      title: 'Compare with saved',
      category: 'File',
      icon: GitCompare,
      enabled: (given) => target(given)?.path !== undefined,
      run(given) {
        const document = target(given)!;
        open({
          title: `${document.name} ↔ saved`,
          original: { label: 'On disk', path: document.path! },
          changed: { label: 'In the editor', document },
        });
      },
    });
    const place = { command: id, group: 'save', rank: 21 };
    contribute(menus, { ...place, path: ['File'] }, { ...place, menu: 'tab' });
  },
});
