import { EditorView } from '@codemirror/view';
import { definePlugin, editorExtensions, Kernel, Languages, type LanguageEntry, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import type { TextModel } from './text-model.js';
import { viewingLanguages } from './viewing-languages.js';

const loadEditingLanguages = async (): Promise<readonly Plugin[]> =>
  (await import('./editing-languages.js')).editingLanguages;
export const loadFullLanguages = async (): Promise<readonly Plugin[]> =>
  (await import('./full-languages.js')).fullLanguages;

const plainText = /^(|text|txt|plain ?(text)?)$/i;

function findLanguage(languages: Languages, wanted: string): LanguageEntry | undefined {
  return (
    languages.all.find(({ id }) => id === wanted) ??
    languages.all.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    languages.detect({ name: `text.${wanted}`, firstLine: '' })
  );
}

/**
 * Gives the text the language that the settings name. It fetches what editing needs at the first focus, and the list of
 * all languages when one is named that is not of the web.
 */
export function languagePlugin(model: TextModel): Plugin {
  return definePlugin({
    id: 'shoal.embed.language',
    version: manifest.version,
    requires: { 'shoal.embed.text': '*' },
    inject: { kernel: Kernel, languages: Languages },
    activate({ contribute, onDispose, getSignal, report }, { kernel, languages }) {
      const signal = getSignal();
      /** The plugins that stand in for the full languages. There are none once those have come. */
      let standIns: readonly Plugin[] = kernel.plugins.some(({ plugin }) => plugin.id === viewingLanguages.id)
        ? [viewingLanguages]
        : [];
      let turn = Promise.resolve();

      async function replaceStandIns(load: typeof loadFullLanguages): Promise<void> {
        const old = standIns;
        if (old.length === 0) return;
        const next = await load();
        standIns = load === loadFullLanguages ? [] : next;
        const added = next.filter((plugin) => !old.includes(plugin));
        if (!signal.aborted && added.length > 0) await kernel.add(added);
        for (const plugin of old) if (!signal.aborted && !next.includes(plugin)) await kernel.remove(plugin.id);
      }
      const upgrade = (load: typeof loadFullLanguages): Promise<void> =>
        (turn = turn.then(() => replaceStandIns(load)).catch(report));

      async function assign(): Promise<void> {
        const wanted = model.settings.language ?? '';
        if (plainText.test(wanted)) return languages.assign(model.document!, null);
        await languages.whenReady();
        if (!findLanguage(languages, wanted)) await upgrade(loadFullLanguages).then(() => languages.whenReady());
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
      contribute(editorExtensions, {
        extension: EditorView.domEventObservers({ focus: () => void upgrade(loadEditingLanguages) }),
      });
    },
  });
}
