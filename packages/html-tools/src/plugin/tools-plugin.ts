import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Images,
  keyBindings,
  Languages,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  SavedState,
  type Dispose,
  type Plugin,
} from '@shoal/core';
import { CodeXml, Pipette } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { builtInCharacters } from './catalogue/characters.js';
import { builtInDialogs } from './catalogue/dialogs.js';
import { builtInTags } from './catalogue/tags.js';
import type { ElementDialog } from '../engine/dialogs/declarations.js';
import { insertionOf } from '../engine/markup.js';
import { htmlTools, type HtmlDialog, type HtmlTag } from './points.js';
import { deprecated, lowerCase, markupStyle, xhtml } from './preferences.js';
import { tagIndex } from '../engine/tag-index.js';
import { colorAtCursor, tagAtCursor } from './cursor-targets.js';

const loadActions = () => import('../ui/dialog-actions.js');

export const toolsPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools',
  version: manifest.version,
  title: 'HTML tags and dialogs',
  description: 'The Tags and Dialogs menus, Edit tag and Edit colour.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    preferences: Preferences,
    savedState: SavedState,
    registry: Commands,
    images: optional(Images),
    languages: optional(Languages),
  },
  activate({ contribute, contributions }, services) {
    const { documents, notifications, preferences, registry } = services;
    const tools = contributions(htmlTools);
    const hasDocument = (): boolean => documents.active !== undefined;

    function insert(tag: HtmlTag): void {
      const style = markupStyle(preferences);
      const markup = (style.xhtml && tag.xhtml) || tag.markup;
      const write = () => (typeof markup === 'string' ? insertionOf(markup, style) : markup(style));
      const insertion = tools.call(tag, write, { what: 'A tag', shape: { before: 'string', 'after?': 'string' } });
      if (insertion) documents.active!.insert(insertion.before, insertion.after);
    }

    const load = (tool: HtmlDialog) =>
      tools.callAsync(tool, () => tool.load(), {
        what: 'A dialog',
        accepts: (dialog) =>
          typeof dialog === 'function' || typeof (dialog as ElementDialog | null)?.element === 'string',
      });

    async function showDialog(tool: HtmlDialog): Promise<void> {
      const document = documents.active;
      const [dialog, { runDialog }] = await Promise.all([load(tool), loadActions()]);
      if (dialog) await runDialog(tool.title, dialog, document, services);
    }

    function register(tool: HtmlTag | HtmlDialog): Dispose[] {
      const { id, title, icon, menu: path, key, rank } = tool;
      const action =
        'markup' in tool ? { enabled: hasDocument, run: () => insert(tool) } : { run: () => showDialog(tool) };
      return [
        contribute(commands, { id, title, icon, rank, category: 'HTML', ...action }),
        path ? contribute(menus, { path, command: id, rank }) : [],
        key ? contribute(keyBindings, { key, command: id, rank }) : [],
      ].flat();
    }

    const registered = new Map<HtmlTag | HtmlDialog, Dispose[]>();
    function follow(): void {
      const current = new Set(tools.items);
      for (const [tool, disposals] of registered) {
        if (!current.has(tool) && registered.delete(tool)) disposals.forEach((dispose) => dispose());
      }
      for (const tool of current) if (!registered.has(tool)) registered.set(tool, register(tool));
    }
    contribute(htmlTools, ...builtInTags, ...builtInCharacters, ...builtInDialogs);
    follow();
    tools.onChange(follow);

    const editTag = {
      id: 'html.editTag',
      title: 'Edit tag…',
      icon: CodeXml,
      key: 'F3',
      find: tagAtCursor,
      async run() {
        const document = documents.active!;
        const tag = tagAtCursor(document.state);
        if (!tag) return void notifications.info('There is no tag at the cursor.');
        const tool = tools.items.find(
          (item): item is HtmlDialog => 'load' in item && !!item.edits?.includes(tag.name.toLowerCase()),
        );
        await (await loadActions()).editTag(document, tag, tool && (await load(tool)), services);
      },
    };
    const editColor = {
      id: 'html.editColor',
      title: 'Edit colour…',
      icon: Pipette,
      find: colorAtCursor,
      async run() {
        const document = documents.active!;
        const color = colorAtCursor(document.state);
        if (!color) return void notifications.info('There is no #RRGGBB colour at the cursor.');
        await (await loadActions()).editColor(document, color, services);
      },
    };
    for (const { find, ...command } of [editTag, editColor]) {
      const entry = { ...command, run: () => registry.run(command.id) };
      contribute(commands, { ...command, category: 'HTML', enabled: hasDocument });
      contribute(
        menus,
        { path: ['Dialogs'], command: command.id, group: 'edit', rank: 200 },
        {
          menu: 'editor',
          group: 'html',
          rank: 10,
          entries: () => (documents.active && find(documents.active.state) !== undefined ? [entry] : []),
        },
      );
    }
    contribute(keyBindings, { key: editTag.key, command: editTag.id });
    contribute(editorExtensions, { extension: tagIndex });
    contribute(menus, { path: ['Tags'], rank: 110 }, { path: ['Dialogs'], rank: 120 });
    contribute(preferencePanels, { title: 'HTML', rank: 50, preferences: [lowerCase, xhtml, deprecated] });
  },
});
