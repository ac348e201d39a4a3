import {
  booleanPreference,
  commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  keyBindings,
  Languages,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import type { Dialect } from '@shoal/xml/markup';
import manifest from '../../package.json' with { type: 'json' };
import type { Syntax } from '../engine/emmet/expand.js';
import { modeOf } from './file-types.js';
import { closingRules, xhtml } from './preferences.js';

const expandOnTab = booleanPreference({
  id: 'html.emmet',
  label: 'Expand Emmet abbreviations with Tab',
  default: true,
});
const renamePartner = booleanPreference({
  id: 'html.renameTags',
  label: 'Rename the other tag of an element as you type',
  default: true,
});

export const emmetPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.emmet',
  version: manifest.version,
  title: 'Emmet',
  description: 'Expands abbreviations in HTML and CSS, and renames, selects and removes elements.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    preferences: Preferences,
    languages: optional(Languages),
  },
  activate(
    { contribute, onDispose, perDocument, report, getSignal },
    { documents, dialogs, notifications, preferences, languages },
  ) {
    const kindOf = perDocument((): { key?: string; dialect?: Dialect | undefined; isSheet?: boolean } => ({}));
    /** This is asked at each key, so it is worked out anew only when the name or the language has changed. */
    function kindNow(document: TextDocument): ReturnType<typeof kindOf> {
      const [kind, language] = [kindOf(document), languages?.of(document)?.name ?? ''];
      const key = `${document.name} ${language}`;
      if (kind.key === key) return kind;
      const mode = [preferences.get(closingRules), closingRules.default].map((rules) =>
        modeOf(document, rules, languages),
      );
      const dialect = mode.find((it) => it === 'html' || it === 'xml');
      return Object.assign(kind, { key, dialect, isSheet: /\.(?:s?css|less) | (?:s?css|less)$/i.test(key) });
    }
    function syntaxOf(document: TextDocument): Syntax | undefined {
      const { dialect, isSheet } = kindNow(document);
      if (isSheet) return 'css';
      if (dialect === 'html') return preferences.get(xhtml) ? 'xhtml' : 'html';
      return /\.xht(?:ml)?$/i.test(document.name) ? 'xhtml' : undefined;
    }

    let renaming: Promise<void> | undefined;
    let expanding: Promise<void> | undefined;
    async function addRenaming(): Promise<void> {
      const { renameTags } = await import('../engine/rename-tags.js');
      const extension = (document: TextDocument) =>
        preferences.get(renamePartner) ? renameTags(() => kindNow(document).dialect) : [];
      if (!getSignal().aborted) contribute(editorExtensions, { extension });
    }
    async function addExpanding(): Promise<void> {
      const { emmet } = await import('../engine/emmet/emmet.js');
      if (getSignal().aborted) return;
      const emmetOf = perDocument((document) => ({ extension: emmet(() => syntaxOf(document)) }));
      contribute(editorExtensions, {
        extension: (document) => (preferences.get(expandOnTab) ? emmetOf(document).extension : []),
      });
    }
    onDispose(
      documents.onChange(({ kind, document, transaction }) => {
        if (kind === 'closed' || (renaming && expanding)) return;
        if (kindNow(document).dialect) renaming ??= addRenaming().catch(report);
        // Emmet is large, and not wanted before the user has put the cursor somewhere or typed.
        const isAtWork = transaction?.isUserEvent('select') || transaction?.isUserEvent('input');
        if (isAtWork && syntaxOf(document)) expanding ??= addExpanding().catch(report);
      }),
    );

    const isMarkup = (): boolean => documents.active !== undefined && kindNow(documents.active).dialect !== undefined;
    const onElement =
      (act: (module: typeof import('../engine/elements.js'), dialect: Dialect) => (target: TextDocument) => boolean) =>
      async (document: TextDocument): Promise<void> => {
        const command = act(await import('../engine/elements.js'), kindNow(document).dialect!);
        if (!command(document)) notifications.info('There is no element around the selection.');
      };
    async function expand(document: TextDocument): Promise<void> {
      const { expandAbbreviation } = await import('../engine/emmet/emmet.js');
      if (!expandAbbreviation(syntaxOf(document) ?? 'xhtml', true)(document))
        notifications.info('There is no abbreviation before the cursor.');
    }
    async function wrap(document: TextDocument): Promise<void> {
      const { askAndWrap } = await import('../ui/wrap-dialog.js');
      await askAndWrap(document, dialogs, syntaxOf(document) ?? 'xhtml', kindNow(document).dialect!);
    }

    for (const [name, title, key, run] of [
      ['expandAbbreviation', 'Expand abbreviation', 'e', expand],
      ['wrapWithAbbreviation', 'Wrap with an abbreviation…', 'w', wrap],
      ['selectElement', 'Select element', 'g', onElement((it, dialect) => it.selectElement(dialect))],
      ['goToOtherEnd', 'Go to the other end of the element', 'b', onElement((it, dialect) => it.goToOtherEnd(dialect))],
      ['removeTags', 'Remove tags, keep content', 'r', onElement((it, dialect) => it.removeElement(dialect, true))],
      ['removeElement', 'Remove element', 'x', onElement((it, dialect) => it.removeElement(dialect, false))],
    ] as const) {
      const id = `html.${name}`;
      const enabled = (): boolean =>
        isMarkup() || (run === expand && documents.active !== undefined && syntaxOf(documents.active) !== undefined);
      contribute(commands, { id, title, category: 'Element', enabled, run: () => run(documents.active!) });
      contribute(keyBindings, { key: `Mod-k ${key}`, command: id, scope: 'editor' });
      contribute(menus, {
        path: ['Edit', 'Element'],
        command: id,
        group: title.includes('abbreviation') ? 'emmet' : 'element',
      });
    }
    contribute(menus, { path: ['Edit', 'Element'], group: 'go', rank: 52 });
    contribute(preferencePanels, { title: 'HTML', rank: 51, preferences: [expandOnTab, renamePartner] });
  },
});
