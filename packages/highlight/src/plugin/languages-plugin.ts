import type { LanguageSupport } from '@codemirror/language';
import {
  codeOf,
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
import { bestForLength, firstLineOf, fittingLanguages, headLength, languageWithId } from './detect.js';
import { rememberedLanguages, rememberedTypes } from './remembered-types.js';
import { highlightTheme } from '../engine/styles/theme.js';

interface Assignment {
  /** The user's choice: a language's id, or `null` for plain text. */
  chosenId?: string | null | undefined;
  name?: string;
  entry?: LanguageEntry | undefined;
  /** The best language, if the text is too long for it. */
  passedOver?: LanguageEntry | undefined;
  /** Whether the text has grown or shrunk so much that another language may suit it. */
  isOutgrown?: (length: number) => boolean;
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
    const assignmentOf = context.perDocument((): Assignment => ({}));
    const loads = new WeakMap<LanguageEntry, Promise<LanguageSupport | undefined>>();
    const loading = new Set<Promise<unknown>>();
    /** Unset until a language is first needed: most subcommands need none. */
    let searching: Promise<void> | undefined;
    let isSearchQueued = false;

    function fitting(file: FileTraits): LanguageEntry[] {
      const { usable, types } = catalogue;
      const remembered = rememberedLanguages(usable, preferences.get(rememberedTypes), file.name);
      return remembered ?? fittingLanguages(usable, file, types);
    }

    const detect = (file: FileTraits): LanguageEntry | undefined => bestForLength(fitting(file), file.length);

    function load(entry: LanguageEntry): Promise<LanguageSupport | undefined> {
      const explain = (error: unknown): undefined => {
        if (context.getSignal().aborted) return;
        // Where the language was taken away while it loaded, a new search is under way.
        if (codeOf(error) !== 'ECANCELED')
          report(new Error(`${entry.name} cannot be highlighted: ${messageOf(error)}`));
        catalogue.passOver(entry);
        documents.all.forEach(update);
      };
      if (!loads.has(entry)) loads.set(entry, (async () => entry.load())().catch(explain));
      return loads.get(entry)!;
    }

    async function loadFor(file: FileTraits) {
      for (let entry; (entry = detect(file)) && !context.getSignal().aborted;) {
        const support = await load(entry);
        if (support) return { entry, support };
      }
      return undefined;
    }

    function candidatesFor({ name, state }: TextDocument, chosenId: Assignment['chosenId']): LanguageEntry[] {
      if (chosenId === null) return [];
      const chosen = chosenId !== undefined && languageWithId(catalogue.entries, chosenId);
      return chosen ? [chosen] : fitting({ name, firstLine: firstLineOf(state.sliceDoc(0, headLength)) });
    }

    function update(document: TextDocument): void {
      const assignment = assignmentOf(document);
      const candidates = candidatesFor(document, assignment.chosenId);
      const [best] = candidates;
      const entry = bestForLength(candidates, document.state.doc.length);
      const limit = bestForLength(candidates, Infinity) === best ? Infinity : best!.maxLength!;
      assignment.name = document.name;
      assignment.passedOver = entry === best ? undefined : best;
      // The way back is further off, so that typing at the limit does not switch to and fro.
      assignment.isOutgrown = entry === best ? (length) => length > limit : (length) => length < limit * 0.9;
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
        if (!searching) return void reload();
        if (kind === 'closed') return;
        const { name, isOutgrown } = assignmentOf(document);
        if (kind === 'saved' || name !== document.name || isOutgrown?.(document.state.doc.length)) update(document);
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
      loadFor,
      describe: (path) => catalogue.describe(path),
      describeAll: (path) => catalogue.describeAll(path),
      highlighting: async (entry) => [colours, (await load(entry)) ?? []],
      of: (document) => assignmentOf(document).entry,
      passedOverFor: (document) => assignmentOf(document).passedOver,
      assign(document, languageId) {
        assignmentOf(document).chosenId = languageId;
        update(document);
      },
      reload: () => reload().then(whenReady),
    });
  },
});
