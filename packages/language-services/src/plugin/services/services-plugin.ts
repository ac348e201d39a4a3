import type { Extension } from '@codemirror/state';
import {
  booleanPreference,
  commands,
  definePlugin,
  Documents,
  editorExtensions,
  fileCheckers,
  Files,
  Host,
  keyBindings,
  Languages,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  statusItems,
  Workbench,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { formatters } from '@shoal/editing/extend';
import manifest from '../../../package.json' with { type: 'json' };
import { dialectOf, dialectOfText, isJson, isPage, limits, type Dialect } from '../../engine/services/dialects.js';
import type { Hints } from './hints.js';
import type { Services } from './services.js';

const showSwatches = booleanPreference({
  id: 'languageServices.swatches',
  label: 'Show colour swatches',
  default: true,
});

/** What the status bar says as a document passes each of the limits. */
const absences = [
  'completion, hover or swatches',
  'completion, hover, swatches or checks',
  'completion, hover, swatches, checks or formatting',
];
const limitsPassedBy = ({ state }: TextDocument): number =>
  Object.values(limits).filter((limit) => state.doc.length > limit).length;

const families: Readonly<Record<string, (dialect: Dialect) => boolean>> = {
  HTML: isPage,
  CSS: (dialect) => !isPage(dialect) && !isJson(dialect),
  JSON: isJson,
};

export const servicesPlugin: Plugin = definePlugin({
  id: 'shoal.web-services',
  version: manifest.version,
  title: 'HTML, CSS and JSON',
  description:
    'Completion, hover, colour swatches, faults and formatting for HTML, PHP pages, CSS, SCSS, Less and JSON.',
  inject: {
    documents: Documents,
    files: Files,
    host: Host,
    preferences: Preferences,
    languages: optional(Languages),
    notifications: optional(Notifications),
    workbench: optional(Workbench),
  },
  activate(context, { documents, files, host, preferences, languages, notifications, workbench }) {
    const { contribute, onDispose, perDocument, report } = context;
    const signal = context.getSignal();
    let starting: Promise<Services> | undefined;
    const services = (): Promise<Services> =>
      (starting ??= import('./services.js').then(({ startServices }) => startServices(signal)));

    function dialectOfDocument(document: TextDocument): Dialect | undefined {
      const language = languages?.of(document);
      return dialectOf(document.path ?? document.name, language?.family ?? language?.name);
    }
    /** A checker is told only a path, but an open document may have a language that its name does not tell. */
    function dialectToCheck(path: string): Dialect | undefined {
      const document = documents.all.find((open) => (open.path ?? open.name) === path || open.id === path);
      if (!document) return dialectOf(path);
      return document.state.doc.length > limits.faults ? undefined : dialectOfDocument(document);
    }

    for (const [title, includes] of Object.entries(families)) {
      contribute(fileCheckers, {
        title,
        claims({ path }) {
          const dialect = dialectToCheck(path);
          return dialect !== undefined && includes(dialect);
        },
        async check(file) {
          const dialect = dialectToCheck(file.path);
          return dialect ? (await services()).check(file, dialectOfText(dialect, file.text)) : [];
        },
      });
    }
    contribute(formatters, {
      title: 'HTML, CSS and JSON',
      rank: 200,
      claims: (document) => dialectOfDocument(document) !== undefined,
      async format(document, request) {
        const { state, name } = document;
        return (await services()).format(name, state.doc, dialectOfDocument(document)!, request);
      },
    });

    if (!workbench) return;

    let hints: Hints | undefined;
    let loading: Promise<void> | undefined;
    async function loadHints(): Promise<void> {
      const [{ createHints }, { client }] = await Promise.all([import('./hints.js'), services()]);
      if (signal.aborted) return;
      hints = createHints({ client, documents, files, host, report });
      documents.reconfigure();
    }
    const stateOf = perDocument((): { passed?: number; key?: string; extension?: Extension } => ({}));
    function extension(document: TextDocument): Extension {
      const state = stateOf(document);
      const dialect = dialectOfDocument(document);
      state.passed = limitsPassedBy(document);
      if (!dialect || state.passed > 0) return [];
      loading ??= loadHints().catch(report);
      if (!hints) return [];
      const showsSwatches = preferences.get(showSwatches);
      const key = `${dialect} ${showsSwatches}`;
      if (state.key !== key)
        Object.assign(state, { key, extension: hints.extension(document, dialect, showsSwatches) });
      return state.extension!;
    }

    contribute(editorExtensions, { extension });
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind !== 'transaction') return;
        const state = stateOf(document);
        const passed = limitsPassedBy(document);
        if ((state.passed ?? passed) === passed) return;
        state.passed = passed;
        queueMicrotask(() => !signal.aborted && documents.all.includes(document) && documents.reconfigure(document));
      }),
    );
    contribute(preferencePanels, { title: 'Editor', rank: 22, preferences: [showSwatches] });
    contribute(statusItems, {
      id: 'languageServices.limit',
      title: 'The HTML, CSS and JSON services stand back from large files',
      side: 'left',
      text() {
        const absent = documents.active && absences[limitsPassedBy(documents.active) - 1];
        return absent && dialectOfDocument(documents.active!) && `Large file: no ${absent}`;
      },
    });

    const pick = 'languageServices.pickColour';
    contribute(commands, {
      id: pick,
      title: 'Pick the colour at the cursor…',
      category: 'Edit',
      enabled() {
        const { active } = documents;
        const dialect = active && !active.state.readOnly && limitsPassedBy(active) === 0 && dialectOfDocument(active);
        return Boolean(hints && dialect && !isJson(dialect) && preferences.get(showSwatches));
      },
      async run() {
        const view = workbench.view!;
        if (!(await hints!.pickColour(view, view.state.selection.main.head)))
          notifications?.info('There is no colour at the cursor.');
      },
    });
    contribute(keyBindings, { key: 'Mod-k c', command: pick, scope: 'editor' });
    contribute(menus, { path: ['Edit', 'Format'], command: pick, group: 'colour', rank: 66 });
  },
});
