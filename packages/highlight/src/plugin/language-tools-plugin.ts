import {
  bracketMatching,
  codeFolding,
  foldAll,
  foldCode,
  foldGutter,
  unfoldAll,
  unfoldCode,
} from '@codemirror/language';
import { EditorView, ViewPlugin } from '@codemirror/view';
import {
  booleanPreference,
  commands,
  definePlugin,
  Documents,
  editorExtensions,
  keyBindings,
  menus,
  optional,
  preferencePanels,
  Preferences,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

const completeWhileTyping = booleanPreference({
  id: 'highlight.completeWhileTyping',
  label: 'Offer completions while typing',
  default: true,
});
const showFoldMarks = booleanPreference({ id: 'highlight.showFoldMarks', label: 'Show fold marks', default: true });

// On a Mac, browsers switch tabs with Cmd-Shift and a bracket.
const foldCommands = [
  { id: 'fold.block', title: 'Fold block', key: 'Mod-Shift-[', mac: 'Mod-Alt-[', run: foldCode },
  { id: 'fold.unfoldBlock', title: 'Unfold block', key: 'Mod-Shift-]', mac: 'Mod-Alt-]', run: unfoldCode },
  { id: 'fold.all', title: 'Fold all', key: 'Mod-Alt-[', mac: 'Mod-Ctrl-[', run: foldAll },
  { id: 'fold.unfoldAll', title: 'Unfold all', key: 'Mod-Alt-]', mac: 'Mod-Ctrl-]', run: unfoldAll },
];

function foldMark(isOpen: boolean): HTMLElement {
  const mark = document.createElement('span');
  mark.className = isOpen ? 'fold-mark' : 'fold-mark folded';
  mark.title = isOpen ? 'Fold' : 'Unfold';
  return mark;
}

const theme = EditorView.theme({
  '.cm-foldGutter .cm-gutterElement': { display: 'grid', width: '16px', gridTemplateRows: '1lh', cursor: 'pointer' },
  '.cm-foldGutter .fold-mark': {
    placeSelf: 'center',
    width: '6px',
    height: '6px',
    padding: '0',
    border: 'solid currentColor',
    borderWidth: '0 1.5px 1.5px 0',
    opacity: '0.7',
    transform: 'translateY(-2px) rotate(45deg)',
  },
  '.cm-foldGutter .fold-mark.folded': { color: 'var(--shoal-accent)', opacity: '1', transform: 'rotate(-45deg)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none', outline: '1px solid var(--shoal-danger)' },
});

export const languageToolsPlugin: Plugin = definePlugin({
  id: 'shoal.language-tools',
  version: manifest.version,
  title: 'Folding and completion',
  description: 'Folds blocks, marks matching brackets and lists completions, in any language.',
  inject: { documents: Documents, preferences: Preferences, workbench: optional(Workbench) },
  activate({ contribute, report, getSignal }, { documents, preferences, workbench }) {
    const always = [codeFolding(), bracketMatching(), theme];
    contribute(editorExtensions, { rank: 70, extension: always });
    contribute(preferencePanels, { title: 'Editor', rank: 21, preferences: [showFoldMarks, completeWhileTyping] });
    if (!workbench) return;

    const gutter = foldGutter({ markerDOM: foldMark });
    contribute(editorExtensions, { rank: 70, extension: () => (preferences.get(showFoldMarks) ? gutter : []) });
    const enabled = (): boolean => documents.active !== undefined;
    for (const { id, title, key, mac, run } of foldCommands) {
      contribute(commands, { id, title, category: 'Document', enabled, run: () => run(workbench.view!) });
      contribute(keyBindings, { key, mac, command: id, scope: 'editor' });
      contribute(menus, { path: ['Document', 'Folding'], command: id, group: 'fold', rank: 10 });
    }
    contribute(menus, { path: ['Document', 'Folding'], group: 'language', rank: 30 });

    // The list is not needed to show a file, so it arrives after the first one.
    let loading: Promise<void> | undefined;
    async function addCompletion(): Promise<void> {
      const { completionList, startCompletion } = await import('./completion-list.js');
      if (getSignal().aborted) return;
      const id = 'edit.complete';
      contribute(editorExtensions, { extension: () => completionList(preferences.get(completeWhileTyping)) });
      contribute(commands, {
        id,
        title: 'Complete',
        category: 'Edit',
        enabled,
        run: () => startCompletion(workbench!.view!),
      });
      contribute(keyBindings, { key: 'Ctrl-Space', command: id, scope: 'editor' });
      contribute(menus, { path: ['Edit', 'Insert'], command: id, group: 'complete', rank: 110 });
    }
    const load = (): unknown => (loading ??= addCompletion().catch(report));
    contribute(editorExtensions, { extension: ViewPlugin.define(() => (loading ?? setTimeout(load), {})) });
  },
});
