import {
  commands,
  definePlugin,
  Dialogs,
  Documents,
  keyBindings,
  menus,
  Notifications,
  optional,
  panels,
  statusItems,
  styleSheets,
  Viewers,
  Workbench,
  type Plugin,
} from '@shoal/core';
import { ListTree } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import type { OutlineModel } from '../ui/outline/model.js';
import { longestForBreadcrumbs, longestForOutline } from './outline-limits.js';
import { symbolSources } from './symbol-sources.js';

/** The bar has its height before its code has loaded, so that the text does not jump. */
const styles = `.breadcrumbs { display: flex; align-items: center; height: 24px; padding: 0 8px; overflow: hidden;
  background: var(--shoal-background); color: var(--shoal-muted); font-size: 12px; white-space: nowrap }
.breadcrumbs[hidden] { display: none }
.breadcrumbs > * { min-width: 0; padding: 0 4px; overflow: hidden; text-overflow: ellipsis }
.breadcrumbs > button { display: block; min-height: 20px; border: 0; background: none; box-shadow: none; color: inherit; font: inherit }
.breadcrumbs > button:is(:hover, :last-child) { color: var(--shoal-text) }
.breadcrumbs > button::before { content: '›' / ''; margin-right: 8px; color: var(--shoal-muted) }`;

export const outlinePlugin: Plugin = definePlugin({
  id: 'shoal.outline',
  version: manifest.version,
  title: 'Outline',
  description: 'Lists the headings, rules, functions and classes of a document, and shows which the cursor is in.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    workbench: optional(Workbench),
    viewers: optional(Viewers),
  },
  activate(context, { documents, dialogs, notifications, workbench, viewers }) {
    const { contribute, report } = context;
    contribute(symbolSources, {
      rank: 200,
      symbolsOf: async ({ state }, signal) =>
        (await import('../engine/symbols/language-symbols.js')).languageSymbols(state, signal),
    });

    let loading: Promise<OutlineModel> | undefined;
    const load = (): Promise<OutlineModel> =>
      (loading ??= import('../ui/outline/model.js').then(
        ({ OutlineModel }) => new OutlineModel(context, documents, workbench),
      ));

    const id = 'outline.goToSymbol';
    contribute(commands, {
      id,
      title: 'Go to symbol…',
      category: 'Edit',
      enabled: () => documents.active !== undefined,
      run: async () => (await import('../ui/outline/go-to-symbol.js')).goToSymbol(await load(), dialogs, notifications),
    });
    contribute(keyBindings, { key: 'Mod-Shift-o', command: id });
    contribute(menus, { path: ['Edit', 'Go to'], command: id, group: 'go', rank: 49 });
    contribute(statusItems, {
      id: 'outline.limit',
      title: 'The outline and the breadcrumbs stand back from large files',
      side: 'left',
      text() {
        const length = documents.active?.state.doc.length ?? 0;
        if (length > longestForOutline) return 'No outline';
        return length > longestForBreadcrumbs ? 'No breadcrumbs' : undefined;
      },
    });
    if (!workbench) return;

    contribute(styleSheets, styles);
    contribute(panels, {
      id: 'outline',
      title: 'Outline',
      icon: ListTree,
      location: 'side',
      rank: 25,
      render: async (element) => (await import('../ui/outline/panel.js')).renderOutline(element, await load()),
    });
    contribute(panels, {
      id: 'breadcrumbs',
      title: 'Breadcrumbs',
      location: 'top',
      rank: 900,
      render(element) {
        const bar = element.appendChild(
          Object.assign(element.ownerDocument.createElement('div'), { className: 'breadcrumbs' }),
        );
        const drawing = new AbortController();
        let isStarted = false;
        function show(): void {
          bar.hidden = documents.all.length === 0;
          if (bar.hidden || isStarted) return;
          isStarted = true;
          Promise.all([import('../ui/outline/breadcrumbs.js'), load()])
            .then(([{ drawBreadcrumbs }, model]) =>
              drawBreadcrumbs(bar, model, { workbench: workbench!, viewers }, drawing.signal),
            )
            .catch(report);
        }
        const stop = documents.onChange(({ kind }) => (kind === 'opened' || kind === 'closed') && show());
        show();
        return () => {
          stop();
          drawing.abort();
          bar.remove();
        };
      },
    });
  },
});
