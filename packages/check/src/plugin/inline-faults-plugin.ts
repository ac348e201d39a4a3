import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import {
  commands,
  definePlugin,
  Documents,
  editorExtensions,
  fileCheckers,
  keyBindings,
  menus,
  optional,
  statusItems,
  Workbench,
  type FileChecker,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { checkersOf, findFaults } from './checkers.js';

/** How much of a text a checker sees when it is asked whether the file is of its kind. */
const headLength = 4096;

const faultCommands = [
  { id: 'check.list', title: 'List problems', key: 'Mod-Shift-m', action: 'openLintPanel' },
  { id: 'check.next', title: 'Next problem', key: 'F8', action: 'nextDiagnostic' },
  { id: 'check.previous', title: 'Previous problem', key: 'Shift-F8', action: 'previousDiagnostic' },
] as const;

const theme = EditorView.theme({
  '.cm-tooltip.cm-tooltip-lint, .cm-tooltip-hover': { maxWidth: '560px', overflow: 'hidden auto', maxHeight: '320px' },
  '.cm-diagnostic': { padding: '6px 10px' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--shoal-danger)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--shoal-warning)' },
  '.cm-diagnosticAction': { minHeight: '0', background: 'var(--shoal-hover)', color: 'var(--shoal-accent)' },
  '.cm-panel.cm-panel-lint ul [aria-selected], .cm-panel.cm-panel-lint ul:focus [aria-selected]': {
    background: 'var(--shoal-selected)',
    color: 'inherit',
  },
  '.cm-panel.cm-panel-lint ul': { maxHeight: '160px' },
  '.cm-panel.cm-panel-lint [name=close]': { right: '16px', padding: '0 6px', color: 'inherit' },
});

export const inlineFaultsPlugin: Plugin = definePlugin({
  id: 'shoal.inline-faults',
  version: manifest.version,
  title: 'Problems',
  description: 'Marks the faults in definitions, snippets and menus while they are edited.',
  inject: { documents: Documents, workbench: optional(Workbench) },
  activate({ contribute, contributions, onDispose, perDocument, report, getSignal }, { documents, workbench }) {
    if (!workbench) return;
    const checkers = contributions(fileCheckers);
    const stateOf = perDocument(() => ({ isChecked: false }));
    let lint: typeof import('./lint-parts.js') | undefined;
    let loading: Promise<void> | undefined;

    const pathOf = ({ path, name }: TextDocument): string => path ?? name;

    function claimersOf(document: TextDocument): FileChecker[] {
      const file = { path: pathOf(document), text: document.state.sliceDoc(0, headLength) };
      return checkersOf(file, checkers);
    }

    function extension(document: TextDocument): Extension {
      const claiming = claimersOf(document);
      stateOf(document).isChecked = false;
      if (claiming.length === 0) return [];
      loading ??= import('./lint-parts.js').then((parts) => {
        lint = parts;
        if (!getSignal().aborted) documents.reconfigure();
      }, report);
      if (!lint) return [];
      stateOf(document).isChecked = true;
      const path = pathOf(document);
      const faults = lint.inlineFaults({
        path,
        check: async (text) => (await findFaults({ path, text }, claiming, checkers)).faults,
        open: ({ path: included, line, column }) => void documents.open(included, { line, column }).catch(report),
      });
      return [faults, theme];
    }

    contribute(editorExtensions, { extension, rank: 40 });
    checkers.onChange(() => documents.reconfigure());
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind !== 'saved') return;
        // What was saved may be an include of another document, or may have become a file that can be checked.
        for (const other of documents.all) {
          if (stateOf(other).isChecked || (other === document && claimersOf(other).length > 0))
            documents.reconfigure(other);
        }
      }),
    );

    const count = (): number => (documents.active && lint?.diagnosticCount(documents.active.state)) ?? 0;
    for (const { id, title, key, action } of faultCommands) {
      const run = (): unknown => workbench.view && lint?.[action](workbench.view);
      contribute(commands, { id, title, category: 'Document', enabled: () => count() > 0, run });
      contribute(keyBindings, { key, command: id });
      contribute(menus, { path: ['Document', 'Problems'], command: id });
    }
    contribute(menus, { path: ['Document', 'Problems'], group: 'language', rank: 34 });
    contribute(statusItems, {
      id: 'check.count',
      title: 'Problems',
      command: 'check.list',
      side: 'left',
      text: () => (count() === 0 ? undefined : count() === 1 ? '1 problem' : `${count()} problems`),
    });
  },
});
