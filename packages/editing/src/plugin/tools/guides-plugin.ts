import {
  booleanPreference,
  commands,
  definePlugin,
  Documents,
  editorExtensions,
  menus,
  preferencePanels,
  Preferences,
  statusItems,
  type Plugin,
} from '@shoal/core';
import { counted } from '@shoal/text/wording';
import manifest from '../../../package.json' with { type: 'json' };
import { countWords } from '../../engine/word-count.js';
import { marginColumn } from '../preferences.js';
import { onDemand } from './on-demand.js';

const shown = (name: string, label: string) =>
  booleanPreference({ id: `editing.${name}`, label: `Show ${label}`, default: false });
const switches = [
  shown('whitespace', 'white space'),
  shown('indentGuides', 'indent guides'),
  shown('margin', 'the right margin'),
  shown('wordCount', 'the count of words'),
] as const;
const [whitespace, indentGuides, margin, wordCount] = switches;

/** Counting more than this, as after Select all in a huge file, would be felt. */
const longestCounted = 2_000_000;

const describe = (count: number): string => counted(count, 'word');

export const guidesPlugin: Plugin = definePlugin({
  id: 'shoal.editing.guides',
  version: manifest.version,
  title: 'Guides and counts',
  description: 'Shows white space, indent guides, a right margin and the count of words.',
  inject: { documents: Documents, preferences: Preferences },
  activate(context, { documents, preferences }) {
    const { contribute } = context;
    const guides = onDemand(() => import('../../engine/guides.js'), documents, context);
    contribute(editorExtensions, {
      extension: () => [
        (preferences.get(whitespace) && guides()?.visibleWhitespace) || [],
        (preferences.get(indentGuides) && guides()?.indentGuides) || [],
        (preferences.get(margin) && guides()?.rightMargin(preferences.get(marginColumn))) || [],
      ],
    });
    for (const preference of switches) {
      const id = `${preference.id}.toggle`;
      const checked = (): boolean => preferences.get(preference);
      contribute(commands, {
        id,
        title: preference.field.label,
        category: 'View',
        checked,
        run: () => preferences.set(preference, !checked()),
      });
      contribute(menus, { path: ['View', 'Guides'], command: id });
    }
    contribute(menus, { path: ['View', 'Guides'], group: 'text', rank: 41 });
    contribute(preferencePanels, { title: 'Editor', rank: 22, preferences: [...switches, marginColumn] });

    function text(): string | undefined {
      const state = documents.active?.state;
      if (!state) return undefined;
      const { ranges } = state.selection;
      const length = ranges.reduce((sum, { from, to }) => sum + to - from, 0);
      const all =
        preferences.get(wordCount) && state.doc.length <= longestCounted ? describe(countWords(state.doc)) : undefined;
      if (length === 0 || length > longestCounted) return all;
      const selected = ranges.reduce((sum, { from, to }) => sum + countWords(state.doc.slice(from, to)), 0);
      return all ? `${selected.toLocaleString('en')} of ${all}` : describe(selected);
    }
    contribute(statusItems, { id: 'edit.words', title: 'Words', command: `${wordCount.id}.toggle`, rank: 11, text });
  },
});
