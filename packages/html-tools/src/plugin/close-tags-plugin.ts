import {
  commands,
  definePlugin,
  Documents,
  editorExtensions,
  keyBindings,
  Languages,
  menus,
  optional,
  preferencePanels,
  Preferences,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { closeTags, type TagClosing } from '../engine/close-tags.js';
import { closingRules, markupStyle } from './preferences.js';
import { modeOf } from './file-types.js';

export const closeTagsPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.close-tags',
  version: manifest.version,
  title: 'Closing tags',
  description: 'Adds the end tag as you type a start tag in HTML or XML.',
  inject: { documents: Documents, preferences: Preferences, languages: optional(Languages) },
  activate({ contribute, perDocument }, { documents, preferences, languages }) {
    const choiceFor = perDocument((): { isOn?: boolean } => ({}));

    function closingOf(document: TextDocument): TagClosing | undefined {
      const mode = modeOf(document, preferences.get(closingRules), languages) ?? 'off';
      if (!(choiceFor(document).isOn ?? mode !== 'off')) return undefined;
      const { xhtml, lowerCase } = markupStyle(preferences);
      const dialect = mode === 'xml' ? 'xml' : 'html';
      return { mode: xhtml ? 'xml' : dialect, dialect, upperCase: !lowerCase };
    }

    const id = 'html.closeTags.toggle';
    const checked = (): boolean => documents.active !== undefined && closingOf(documents.active) !== undefined;
    contribute(commands, {
      id,
      title: 'Close tags as you type',
      category: 'Document',
      enabled: () => documents.active !== undefined,
      checked,
      run: () => void (choiceFor(documents.active!).isOn = !checked()),
    });
    contribute(keyBindings, { key: 'Alt-t', command: id });
    contribute(menus, { path: ['Document'], command: id, group: 'text', rank: 41 });
    contribute(editorExtensions, { extension: (document) => closeTags(() => closingOf(document)) });
    contribute(preferencePanels, { title: 'HTML', rank: 52, preferences: [closingRules] });
  },
});
