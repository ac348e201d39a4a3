import { indentUnit } from '@codemirror/language';
import type { Text } from '@codemirror/state';
import {
  booleanPreference,
  commands,
  definePlugin,
  Dialogs,
  Documents,
  menus,
  preferencePanels,
  Preferences,
  statusItems,
  type Plugin,
} from '@shoal/core';
import detectIndent from 'detect-indent';
import manifest from '../../../package.json' with { type: 'json' };
import { indentationSources, type DocumentIndentation } from '../../extend.js';

const detects = booleanPreference({
  id: 'editing.detectIndentation',
  label: 'Indent as the file does',
  description: 'The settings for tabs and spaces then hold for files that have no indented lines.',
  default: true,
});

const sampleLength = 50_000;

function indentationIn(doc: Text): DocumentIndentation | undefined {
  // The stars of a block comment stand one space in, whatever the code does.
  const { type, amount } = detectIndent(doc.sliceString(0, sampleLength).replace(/^[ \t]* \*.*/gm, ''));
  if (type === 'tab') return { useSpaces: false };
  return type === 'space' && amount >= 2 && amount <= 8 ? { useSpaces: true, indentWidth: amount } : undefined;
}

const describe = (unit: string): string => (unit === '\t' ? 'Tabs' : `${unit.length} spaces`);

export const fileIndentationPlugin: Plugin = definePlugin({
  id: 'shoal.editing.indentation',
  version: manifest.version,
  title: 'Indentation of each file',
  description: 'Indents a file as it is indented already, or as you choose for it.',
  inject: { documents: Documents, dialogs: Dialogs, preferences: Preferences },
  activate({ contribute, perDocument }, { documents, dialogs, preferences }) {
    const stateOf = perDocument(({ state }): { found?: DocumentIndentation; chosen?: DocumentIndentation } => ({
      found: indentationIn(state.doc),
    }));
    contribute(
      indentationSources,
      { rank: 0, indentationOf: (document) => stateOf(document).chosen },
      { rank: 200, indentationOf: (document) => (preferences.get(detects) ? stateOf(document).found : undefined) },
    );
    const id = 'document.indentation';
    async function run(): Promise<void> {
      const document = documents.active!;
      const units = ['\t', ...[2, 3, 4, 8].map((width) => ' '.repeat(width))];
      const items = units.map((unit) => ({
        unit,
        title: describe(unit),
        current: unit === document.state.facet(indentUnit),
      }));
      const unit = (await dialogs.pick('Indent this document with', items))?.unit;
      if (!unit) return;
      stateOf(document).chosen = unit === '\t' ? { useSpaces: false } : { useSpaces: true, indentWidth: unit.length };
      documents.reconfigure(document);
    }
    contribute(commands, {
      id,
      title: 'Indentation…',
      category: 'Document',
      enabled: () => documents.active !== undefined,
      run,
    });
    contribute(menus, { path: ['Document'], command: id, group: 'format', rank: 21 });
    contribute(statusItems, {
      id,
      title: 'Indentation',
      command: id,
      rank: 15,
      text: () => documents.active && describe(documents.active.state.facet(indentUnit)),
    });
    contribute(preferencePanels, { title: 'Editor', rank: 21, preferences: [detects] });
  },
});
