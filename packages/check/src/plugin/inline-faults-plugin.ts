import {
  commands,
  definePlugin,
  Documents,
  editorExtensions,
  fileDecorations,
  keyBindings,
  menus,
  Notifications,
  optional,
  panels,
  statusItems,
  styleSheets,
  Workbench,
  type FileDecoration,
  type Plugin,
} from '@shoal/core';
import { counted } from '@shoal/text/wording';
import { TriangleAlert } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { markedIn } from '../engine/reports.js';
import type { ProblemActions } from '../ui/actions.js';
import { checkDocuments } from './check-documents.js';
import { keyOf, Store, totalOf, type Counts } from './problem-store.js';

const panelId = 'check.problems';

const styles = `[data-panel='${panelId}'] .tree-row {
  & > .label { color: var(--shoal-text) }
  & > .detail { flex: 1 0 auto; text-align: left }
  &[data-color='danger'] > .icon { color: var(--shoal-danger) }
  &[data-color='warning'] > .icon { color: var(--shoal-warning) }
}`;

function decorationOf(counts: Counts | undefined): FileDecoration | undefined {
  const { error = 0, warning = 0 } = counts ?? {};
  if (error + warning === 0) return undefined;
  return {
    badge: error + warning > 99 ? '99+' : String(error + warning),
    color: error > 0 ? 'danger' : 'warning',
    tooltip: [error && counted(error, 'error'), warning && counted(warning, 'warning')].filter(Boolean).join(', '),
  };
}

export const inlineFaultsPlugin: Plugin = definePlugin({
  id: 'shoal.inline-faults',
  version: manifest.version,
  title: 'Problems',
  description: 'Underlines problems, lists them in a panel and counts them in the status bar and the tree.',
  inject: {
    documents: Documents,
    store: Store,
    notifications: optional(Notifications),
    workbench: optional(Workbench),
  },
  activate(context, { documents, store, notifications, workbench }) {
    if (!workbench) return;
    const { contribute, onDispose, report, getSignal } = context;
    checkDocuments(context, documents, store);

    let loading: Promise<ProblemActions> | undefined;
    const load = (): Promise<ProblemActions> =>
      (loading ??= import('../ui/actions.js').then(({ createActions }) => {
        const actions = createActions({ documents, store, notifications, workbench, report });
        if (!getSignal().aborted) contribute(editorExtensions, { extension: actions.underlines, rank: 40 });
        return actions;
      }));
    function showChange(): void {
      if (!loading && store.countsOf()) load().catch(report);
      workbench!.refresh();
    }
    onDispose(store.onChange(showChange));
    showChange();

    let wantsFocus = false;
    let focusList: (() => void) | undefined;
    contribute(styleSheets, styles);
    contribute(panels, {
      id: panelId,
      title: 'Problems',
      icon: TriangleAlert,
      location: 'bottom',
      rank: 90,
      async render(element) {
        const [{ renderProblems }, actions] = await Promise.all([import('../ui/panel.js'), load()]);
        const dispose = renderProblems(element, { store, documents, actions });
        focusList = () => element.querySelector<HTMLElement>('[role=tree]')?.focus();
        if (wantsFocus) focusList();
        return () => {
          [wantsFocus, focusList] = [false, undefined];
          dispose();
        };
      },
    });
    function list(): void {
      wantsFocus = true;
      workbench!.setPanelVisible(panelId, true);
      // A panel that was drawn before takes the focus only once it is in sight again.
      if (focusList) requestAnimationFrame(() => focusList?.());
    }

    const hasAny = (): boolean => store.countsOf() !== undefined;
    function canFix(): boolean {
      const { active } = documents;
      if (!active || !store.countsOf(keyOf(active))) return false;
      return markedIn(active.state, active.state.selection.main, 20).some(({ problem }) => 'fixes' in problem);
    }
    const step = (direction: 1 | -1) => async () => (await load()).step(direction);
    const fix = async (): Promise<void> => (await load()).fixAtCursor();
    for (const { key, ...command } of [
      { id: 'check.list', title: 'List problems', key: 'Mod-Shift-m', run: list },
      { id: 'check.next', title: 'Next problem', key: 'F8', enabled: hasAny, run: step(1) },
      { id: 'check.previous', title: 'Previous problem', key: 'Shift-F8', enabled: hasAny, run: step(-1) },
      { id: 'check.fix', title: 'Quick fix…', key: 'Alt-Enter', enabled: canFix, run: fix },
    ]) {
      contribute(commands, { ...command, category: 'Document' });
      contribute(keyBindings, { key, command: command.id, scope: command.run === fix ? 'editor' : undefined });
      contribute(menus, { path: ['Document', 'Problems'], command: command.id });
    }
    contribute(menus, { path: ['Document', 'Problems'], group: 'language', rank: 34 });
    contribute(statusItems, {
      id: 'check.count',
      title: 'Problems',
      command: 'check.list',
      side: 'left',
      text: () => (hasAny() ? counted(totalOf(store.countsOf()), 'problem') : undefined),
    });
    contribute(fileDecorations, {
      rank: 50,
      onChange: store.onChange,
      decorate: (path) => decorationOf(store.countsOf(path)),
    });
  },
});
