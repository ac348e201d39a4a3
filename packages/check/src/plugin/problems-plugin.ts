import { definePlugin, defineProvider, Documents, editorExtensions, type Plugin, type PluginSet } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { reports, type Source } from '../engine/reports.js';
import { Problems } from '../extend.js';
import { byPlace, ProblemStore, Store } from './problem-store.js';

const storePlugin: Plugin = definePlugin({
  id: 'shoal.problem-store',
  version: manifest.version,
  title: 'Places of problems',
  description: 'Holds the problems of files, and moves them along with edits.',
  provides: [Store],
  inject: { documents: Documents },
  activate(context, { documents }) {
    context.contribute(editorExtensions, { extension: reports });
    context.provide(Store, new ProblemStore(context, documents));
  },
});

const servicePlugin: Plugin = definePlugin({
  id: 'shoal.problems',
  version: manifest.version,
  title: 'Sources of problems',
  description: 'Lets plugins report the problems that they find.',
  providers: [
    defineProvider(Problems, {
      scope: 'plugin',
      inject: { store: Store },
      useFactory: ({ store }, onDispose) => {
        const sources: Source[] = [];
        let isStopped = false;
        onDispose(() => {
          isStopped = true;
          for (const source of sources) store.clear(source);
        });
        return {
          get paths() {
            return store.paths;
          },
          onChange: store.onChange,
          of(path) {
            const document = store.documentAt(path);
            const entries = store.entriesOf(path);
            return entries
              .map((entry) => ({ ...store.current(entry, document), source: entry.source.title }))
              .sort(byPlace);
          },
          createSource(title) {
            const source = { title };
            sources.push(source);
            return {
              // An answer may arrive after the plugin that asked for it has stopped.
              set: (path, problems) => (isStopped ? undefined : store.set(source, path, problems)),
              clear: () => store.clear(source),
            };
          },
        };
      },
    }),
  ],
});

/** Provides {@link Problems}. */
export const problemsPlugin: PluginSet = [storePlugin, servicePlugin];
