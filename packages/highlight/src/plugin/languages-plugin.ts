import type { LanguageSupport } from '@codemirror/language';
import {
  createEmitter,
  definePlugin,
  Documents,
  editorExtensions,
  Files,
  Host,
  languageFormats,
  languages,
  Languages,
  messageOf,
  Preferences,
  readableFolders,
  type FileTraits,
  type LanguageEntry,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { Catalogue, mimeFolder, userFolderOf } from './catalogue.js';
import { detectLanguage, firstLineOf, headLength } from './detect.js';
import { rememberedLanguage, rememberedTypes } from './remembered-types.js';
import { highlightTheme } from '../engine/styles/theme.js';

interface Assignment {
  /** The user's choice: a language's id, or `null` for plain text. */
  chosenId?: string | null | undefined;
  name?: string;
  entry?: LanguageEntry | undefined;
  /** Stays until the next one is loaded, so that a reload does not flash. */
  support?: LanguageSupport | undefined;
}

export const languagesPlugin: Plugin = definePlugin({
  id: 'shoal.languages',
  version: manifest.version,
  title: 'Languages',
  description: 'Finds language definitions, picks one for each document, and colours it.',
  inject: { files: Files, host: Host, documents: Documents, preferences: Preferences },
  provides: [Languages],
  activate(context, { files, host, documents, preferences }) {
    const { contribute, contributions, onDispose, report } = context;
    const catalogue = new Catalogue(files, host, context);
    const changes = createEmitter(report);
    const assignments = new WeakMap<TextDocument, Assignment>();
    const loads = new WeakMap<LanguageEntry, Promise<LanguageSupport | undefined>>();
    /** Those that could not be loaded. Detection passes them over, so the next best language takes their files. */
    const broken = new WeakSet<LanguageEntry>();
    const loading = new Set<Promise<unknown>>();
    /** Unset until a language is first needed: most subcommands need none. */
    let searching: Promise<void> | undefined;
    let isSearchQueued = false;

    const assignmentOf = (document: TextDocument): Assignment =>
      assignments.get(document) ?? assignments.set(document, {}).get(document)!;

    function detect(file: FileTraits): LanguageEntry | undefined {
      const entries = catalogue.entries.filter((entry) => !broken.has(entry));
      const remembered = rememberedLanguage(entries, preferences.get(rememberedTypes), file.name);
      return remembered === null ? undefined : (remembered ?? detectLanguage(entries, file, catalogue.types));
    }

    function load(entry: LanguageEntry): Promise<LanguageSupport | undefined> {
      const explain = (error: unknown): undefined => {
        if (context.getSignal().aborted) return;
        report(new Error(`${entry.name} cannot be highlighted: ${messageOf(error)}`));
        broken.add(entry);
        documents.all.forEach(update);
      };
      if (!loads.has(entry)) loads.set(entry, (async () => entry.load())().catch(explain));
      return loads.get(entry)!;
    }

    function update(document: TextDocument): void {
      const assignment = assignmentOf(document);
      const { name, state } = document;
      const chosen = catalogue.entries.find(({ id }) => id === assignment.chosenId);
      const entry =
        assignment.chosenId === null
          ? undefined
          : (chosen ?? detect({ name, firstLine: firstLineOf(state.sliceDoc(0, headLength)) }));
      assignment.name = name;
      if (entry === assignment.entry) return;
      assignment.entry = entry;
      const arrival = Promise.resolve(entry && load(entry)).then((support) => {
        loading.delete(arrival);
        if (assignment.entry !== entry || context.getSignal().aborted) return;
        assignment.support = support;
        documents.reconfigure(document);
        changes.emit();
      });
      loading.add(arrival);
    }

    function reload(): Promise<void> {
      if (isSearchQueued) return searching!;
      isSearchQueued = true;
      return (searching = Promise.resolve(searching)
        .then(async () => {
          isSearchQueued = false;
          await catalogue.search();
          documents.all.forEach(update);
          changes.emit();
        })
        .catch(report));
    }

    async function whenReady(): Promise<void> {
      for (let awaited; awaited !== (searching ?? reload()) || loading.size > 0;)
        await Promise.all([(awaited = searching), ...loading]);
    }

    const reloadIfSearched = (): void => void (searching && reload());
    contributions(languages).onChange(reloadIfSearched);
    contributions(languageFormats).onChange(reloadIfSearched);
    onDispose(files.watch(userFolderOf(host), reloadIfSearched));
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (!searching) void reload();
        else if (kind === 'saved' || (kind !== 'closed' && assignmentOf(document).name !== document.name))
          update(document);
      }),
    );
    onDispose(
      preferences.onChange((id) => {
        if (id === rememberedTypes.id) documents.all.forEach(update);
      }),
    );
    if (documents.all.length > 0) void reload();

    const colours = highlightTheme();
    contribute(readableFolders, mimeFolder);
    contribute(
      editorExtensions,
      { extension: colours },
      { extension: (document) => assignmentOf(document).support ?? [] },
    );
    context.provide(Languages, {
      get all() {
        return catalogue.entries;
      },
      onChange: changes.subscribe,
      whenReady,
      detect,
      describe: (path) => catalogue.describe(path),
      highlighting: async (entry) => [colours, (await load(entry)) ?? []],
      of: (document) => assignmentOf(document).entry,
      assign(document, languageId) {
        assignmentOf(document).chosenId = languageId;
        update(document);
      },
      reload: () => reload().then(whenReady),
    });
  },
});
