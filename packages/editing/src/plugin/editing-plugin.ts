import { defaultKeymap } from '@codemirror/commands';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import {
  commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  keyBindings,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  statusItems,
  toolbars,
  Workbench,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { editCommands, groupRanks } from './edit-commands.js';
import { basicsWithoutKeys, indentation } from '../engine/extensions.js';
import { indentationSources, type DocumentIndentation } from '../extend.js';
import { contributeFormatting } from './formatting/contribute-formatting.js';
import { describePosition, goToLine } from './position.js';
import {
  autoIndent,
  formatOnSave,
  markActiveLine,
  showLineNumbers,
  tabWidth,
  useSpaces,
  wrapLines,
} from './preferences.js';

/** CodeMirror's keys, but for those of the commands: they would go on working after the user took them away. */
const fixedKeys = defaultKeymap.filter(({ key = '' }) => !editCommands.some(({ keys }) => keys?.includes(key)));

/** The Edit menu, indentation, line numbers and wrapping, and the Editor page of the preferences. */
const editingPlugin: Plugin = definePlugin({
  id: 'shoal.editing',
  version: manifest.version,
  title: 'Editing',
  description: 'Undo, clipboard, multiple cursors, indentation, line numbers and wrapping.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    notifications: optional(Notifications),
    preferences: Preferences,
    workbench: optional(Workbench),
  },
  activate(context, { documents, dialogs, notifications, preferences, workbench }) {
    const { contribute } = context;
    contribute(preferencePanels, {
      title: 'Editor',
      rank: 20,
      preferences: [tabWidth, useSpaces, autoIndent, wrapLines, showLineNumbers, markActiveLine, formatOnSave],
    });
    const sources = context.contributions(indentationSources);
    sources.onChange(() => documents.reconfigure());
    function indentationOf(document: TextDocument): Extension {
      const shape = { 'tabWidth?': 'number', 'indentWidth?': 'number' };
      const answers = sources.items.map((source) =>
        sources.call(source, () => source.indentationOf(document), { shape }),
      );
      const first = <Key extends keyof DocumentIndentation>(key: Key) =>
        answers.find((answer) => answer?.[key] !== undefined)?.[key];
      return indentation({
        tabWidth: first('tabWidth') ?? preferences.get(tabWidth),
        useSpaces: first('useSpaces') ?? preferences.get(useSpaces),
        indentWidth: first('indentWidth'),
        autoIndent: preferences.get(autoIndent),
      });
    }
    // Ranked late, so that a language's own keys and tab width come first.
    contribute(
      editorExtensions,
      { rank: 50, extension: () => (preferences.get(showLineNumbers) ? lineNumbers() : []) },
      {
        rank: 800,
        extension: (document) => [
          indentationOf(document),
          preferences.get(wrapLines) ? EditorView.lineWrapping : [],
          preferences.get(markActiveLine) ? [highlightActiveLine(), highlightActiveLineGutter()] : [],
        ],
      },
      { rank: 900, extension: [basicsWithoutKeys(), keymap.of(fixedKeys)] },
    );

    for (const { id, title, group, submenu, icon, keys = [], onToolbar, changesText, applies, run } of editCommands) {
      const place = { command: id, group, rank: groupRanks[group] };
      contribute(commands, {
        id,
        title,
        icon,
        category: 'Edit',
        enabled() {
          const state = documents.active?.state;
          return state !== undefined && !(changesText && state.readOnly) && (applies?.(state) ?? true);
        },
        run: () => run(documents.active!, workbench?.view),
      });
      contribute(
        keyBindings,
        ...keys.map((key) => ({ key, command: id, scope: 'editor' as const, native: group === 'clipboard' })),
      );
      contribute(menus, { ...place, path: submenu ? ['Edit', submenu] : ['Edit'] });
      if (group === 'clipboard' || id === 'edit.selectAll') contribute(menus, { ...place, menu: 'editor' });
      if (onToolbar) contribute(toolbars, place);
    }
    contribute(
      menus,
      { path: ['Edit', 'Cursors'], group: 'select', rank: groupRanks.select + 1 },
      { path: ['Edit', 'Lines'], group: 'lines', rank: groupRanks.lines + 1 },
    );

    for (const [preference, menu] of [
      [showLineNumbers, 'View'],
      [wrapLines, 'View'],
      [autoIndent, 'Document'],
    ] as const) {
      const id = `${preference.id}.toggle`;
      const checked = (): boolean => preferences.get(preference);
      contribute(commands, {
        id,
        title: preference.field.label,
        category: menu,
        checked,
        run: () => preferences.set(preference, !checked()),
      });
      contribute(menus, { path: [menu], command: id, group: 'text', rank: 40 });
    }

    contributeFormatting(context, { documents, preferences, notifications });

    const goTo = 'edit.goToLine';
    contribute(commands, {
      id: goTo,
      title: 'Go to line…',
      category: 'Edit',
      enabled: () => documents.active !== undefined,
      run: () => goToLine(documents.active!, dialogs),
    });
    contribute(keyBindings, { key: 'Mod-l', command: goTo });
    contribute(
      menus,
      { path: ['Edit', 'Go to'], group: 'search', rank: 48 },
      { path: ['Edit', 'Go to'], command: goTo, group: 'go', rank: 48 },
    );
    contribute(statusItems, {
      id: 'edit.position',
      title: 'Position',
      command: goTo,
      rank: 10,
      text: () => documents.active && describePosition(documents.active.state),
    });
  },
});
export default editingPlugin;
