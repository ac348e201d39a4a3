import {
  createEmitter,
  editorExtensions,
  panels,
  styleSheets,
  type Dialogs,
  type Dispose,
  type Documents,
  type PluginContext,
  type Workbench,
} from '@shoal/core';
import { mount } from '@shoal/ui';
import { FindBar, type BarControls } from './bar.js';
import { Finder } from './finding/finder.js';
import { matchHighlighting } from './finding/highlighting.js';
import { searchOrigin } from './finding/origin.js';
import { searchForSelection } from './finding/settings.js';
import { confirmPlans } from './preview.js';
import { findStyles } from './styles.js';

export type FindActions = Record<'find' | 'replace' | 'next' | 'previous', () => unknown> & {
  withMatchedLines: Finder['withMatchedLines'];
};

const panelId = 'search.bar';

/** Sets up all that the plugin puts off until the first search. */
export function createFindActions(
  context: PluginContext,
  { documents, dialogs, workbench }: { documents: Documents; dialogs: Dialogs; workbench: Workbench },
): FindActions {
  const { contribute, onDispose, report } = context;
  const finder = new Finder(documents, context);
  const summons = createEmitter(report);
  let removeBar: Dispose | undefined;
  onDispose(() => finder.dispose());
  contribute(styleSheets, findStyles);
  contribute(editorExtensions, { extension: [searchOrigin, matchHighlighting] });

  const controls: BarControls = {
    onSummon: summons.subscribe,
    close() {
      removeBar?.();
      removeBar = undefined;
      finder.setLive(false);
      workbench.view?.focus();
    },
    preview: () => finder.replaceAll((plans, signal) => confirmPlans(dialogs, plans, signal)),
  };

  function show(): void {
    removeBar ??= contribute(panels, {
      id: panelId,
      title: 'Find bar',
      location: 'top',
      rank: 900,
      render: (element) => mount(element, <FindBar finder={finder} controls={controls} />),
    });
    workbench.setPanelVisible(panelId, true);
    finder.setLive(true);
  }

  /** The selected text as a search for itself, unless the selection is a match or the place to search in. */
  function seed(): string | undefined {
    const { state } = documents.active!;
    if (finder.settings.scope === 'selection' || !state.field(searchOrigin).eq(state.selection)) return undefined;
    return searchForSelection(state, finder.settings);
  }

  function open(isReplacing: boolean): void {
    finder.change({ isReplacing, search: seed() ?? finder.settings.search });
    show();
    summons.emit();
  }

  async function step(direction: 1 | -1): Promise<void> {
    if (finder.settings.search === '') return open(false);
    // Only the bar can say why nothing happened.
    if (!(await finder.step(direction))) show();
  }

  const withMatchedLines: FindActions['withMatchedLines'] = async (use) => {
    const isFound = finder.settings.search !== '' && (await finder.withMatchedLines(use));
    if (!isFound) open(false);
    return isFound;
  };

  return {
    find: () => open(false),
    replace: () => open(true),
    next: () => step(1),
    previous: () => step(-1),
    withMatchedLines,
  };
}
