import { EditorView } from '@codemirror/view';
import {
  definePlugin,
  editorExtensions,
  Kernel,
  Languages,
  type LanguageEntry,
  type Plugin,
  type PluginSet,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import type { TextModel } from './text-model.js';
import { viewingLanguages } from './viewing-languages.js';

export const loadFullLanguages = async (): Promise<PluginSet> => (await import('./full-languages.js')).fullLanguages;

const plainText = /^(|text|txt|plain ?(text)?)$/i;

function findLanguage(languages: Languages, wanted: string): LanguageEntry | undefined {
  return (
    languages.all.find(({ id }) => id === wanted) ??
    languages.all.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    languages.detect({ name: `text.${wanted}`, firstLine: '' })
  );
}

/** Gives the text the language that the settings name, and fetches the full languages when they are first needed. */
export function languagePlugin(model: TextModel): Plugin {
  return definePlugin({
    id: 'shoal.embed.language',
    version: manifest.version,
    requires: { 'shoal.embed.text': '*' },
    inject: { kernel: Kernel, languages: Languages },
    activate({ contribute, onDispose, getSignal, report }, { kernel, languages }) {
      const signal = getSignal();
      let upgrading: Promise<void> | undefined;

      async function replaceViewingLanguages(): Promise<void> {
        if (!kernel.plugins.some(({ plugin }) => plugin === viewingLanguages)) return;
        const full = await loadFullLanguages();
        if (!signal.aborted) await kernel.add(full);
        if (!signal.aborted) await kernel.remove(viewingLanguages.id);
      }
      const upgrade = (): Promise<void> => (upgrading ??= replaceViewingLanguages().catch(report));

      async function assign(): Promise<void> {
        const wanted = model.settings.language ?? '';
        if (plainText.test(wanted)) return languages.assign(model.document!, null);
        await languages.whenReady();
        if (!findLanguage(languages, wanted)) await upgrade().then(() => languages.whenReady());
        if (signal.aborted || wanted !== model.settings.language) return;
        const entry = findLanguage(languages, wanted);
        languages.assign(model.document!, entry?.id ?? null);
        if (!entry) throw new Error(`There is no language "${wanted}", so the text is shown plain.`);
      }

      // Without this, the first line would pick a language, and have it fetched.
      languages.assign(model.document!, null);
      assign().catch(report);
      onDispose(
        model.reconfigured.subscribe(({ language }) => language !== model.settings.language && assign().catch(report)),
      );
      contribute(editorExtensions, { extension: EditorView.domEventObservers({ focus: () => void upgrade() }) });
    },
  });
}
