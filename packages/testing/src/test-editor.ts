import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  Notifications,
  Preferences,
  type Kernel,
  type PluginSet,
  type SettingStore,
  type TextDocument,
} from '@shoal/core';
import documentPlugins from '@shoal/documents/plugin';
import { startEditor } from '@shoal/runtime';
import manifest from '../package.json' with { type: 'json' };
import { LeakTracker, trackEvents } from './leaks.js';
import { TrackedFiles } from './memory-files.js';
import { scriptedDialogs, type Answer, type AskedDialog } from './scripted-dialogs.js';

/** The argument of {@link startTestEditor}. */
export interface TestEditorOptions {
  /** The plugins under test, and those that they declare. */
  readonly plugins?: PluginSet;
  /** By absolute path. The opened folder is `/project`, the settings are in `/settings`, and home is `/home`. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Stored preferences, by id. */
  readonly preferences?: Readonly<Record<string, unknown>>;
}

/** A real editor without a window. */
export interface TestEditor {
  readonly kernel: Kernel;
  readonly documents: Documents;
  readonly preferences: SettingStore;
  /** The files in memory. */
  readonly files: Files;
  /** The dialogs shown so far. */
  readonly dialogs: readonly AskedDialog[];
  /** The notifications and reported problems so far. */
  readonly messages: readonly string[];
  /** Scripts the next dialogs. One that has no answer throws. */
  answer(...answers: Answer[]): void;
  /** Runs a command, as a menu would. */
  run(command: string, ...args: unknown[]): Promise<unknown>;
  /** A file's content as UTF-8. */
  readText(path: string): Promise<string>;
  /**
   * Stops the editor. Rejects if a plugin left a timer, listener, watcher, process or worker behind, or if an answer was
   * never asked for. Hand it to the test runner's clean-up, so that a leak fails the test.
   */
  dispose(this: void): Promise<void>;
}

const documentTracking = definePlugin({
  id: 'shoal.document-tracking',
  version: manifest.version,
  inject: { documents: Documents },
  activate({ onDispose }, { documents }) {
    const isOpen = (document: TextDocument) => () => documents.all.includes(document);
    onDispose(documents.onChange(({ document }) => trackEvents('a document', document, isOpen(document))));
  },
});

/** Starts a kernel with documents, files in memory and scripted dialogs. Rejects if a plugin does not start. */
export async function startTestEditor({
  plugins = [],
  files: contents = {},
  preferences,
}: TestEditorOptions = {}): Promise<TestEditor> {
  const files = new TrackedFiles();
  const answers: Answer[] = [];
  const dialogs: AskedDialog[] = [];
  const messages: string[] = [];
  const stored = preferences && { '/settings/preferences.json': JSON.stringify({ version: 1, values: preferences }) };
  await files.createFolder('/project');
  for (const [path, content] of Object.entries({ ...stored, ...contents })) {
    await files.write(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  }

  function tell(message: string): () => void {
    messages.push(message);
    return () => {};
  }
  const host = definePlugin({
    id: 'shoal.host',
    version: manifest.version,
    provides: [Host, Files, Dialogs, Notifications],
    activate({ provide, getSignal }) {
      provide(Host, { settingsFolder: '/settings', homeFolder: '/home', folders: ['/project'], initialFiles: [] });
      provide(Files, files);
      provide(Dialogs, scriptedDialogs(answers, dialogs));
      provide(Notifications, {
        info: tell,
        warn: tell,
        error: tell,
        progress: (_, task) => task({ signal: getSignal(), report() {} }),
      });
    },
  });

  const tracker = new LeakTracker();
  const all = tracker.follow([host, documentPlugins, documentTracking, plugins]);
  const kernel = await startEditor({ plugins: all }).catch(async (error: unknown) => {
    await tracker.finish();
    throw error;
  });
  kernel.onProblem(({ message }) => messages.push(message));
  const failures = kernel.plugins.flatMap(({ error }) => error ?? []);
  if (failures.length > 0) {
    await kernel.dispose();
    await tracker.finish();
    throw new Error(failures.join('\n'));
  }

  const documents = await kernel.resolve(Documents);

  async function run(id: string, ...args: unknown[]): Promise<unknown> {
    const registry = await kernel.resolve(Commands);
    const owner = kernel.contributions(commands).ownerOf(registry.get(id)!);
    return tracker.charge(owner ?? id, () => registry.run(id, ...args));
  }

  async function stop(): Promise<void> {
    await kernel.dispose();
    const leaks = [...(await tracker.finish()), ...[...files.watchers].map(({ path }) => `${path} is still watched`)];
    if (answers.length > 0) leaks.push(`no dialog asked for ${JSON.stringify(answers)}`);
    if (leaks.length > 0) throw new Error(`The editor did not stop cleanly: ${leaks.join('; ')}`);
  }
  let stopping: Promise<void> | undefined;

  return {
    kernel,
    files,
    dialogs,
    messages,
    documents,
    run,
    preferences: await kernel.resolve(Preferences),
    answer: (...more) => void answers.push(...more),
    readText: async (path) => new TextDecoder().decode(await files.read(path)),
    dispose: () => (stopping ??= stop()),
  };
}
