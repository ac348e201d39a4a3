import {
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
} from '@shoal/core';
import documentPlugins from '@shoal/documents/plugin';
import { startEditor } from '@shoal/runtime';
import { MemoryFiles } from './memory-files.js';
import { scriptedDialogs, type Answer, type AskedDialog } from './scripted-dialogs.js';

/** The argument of {@link startTestEditor}. */
export interface TestEditorOptions {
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
  readonly files: Files;
  /** The dialogs shown so far. */
  readonly dialogs: readonly AskedDialog[];
  /** The notifications and reported problems so far. */
  readonly messages: readonly string[];
  /** Scripts the next dialogs. One that has no answer throws. */
  answer(...answers: Answer[]): void;
  run(command: string, ...args: unknown[]): Promise<unknown>;
  /** A file's content as UTF-8. */
  readText(path: string): Promise<string>;
  /** Stops the editor. Rejects if a plugin left a file watcher behind, or if an answer was never asked for. */
  dispose(this: void): Promise<void>;
}

/** Starts a kernel with documents, files in memory and scripted dialogs. Rejects if a plugin does not start. */
export async function startTestEditor({
  plugins = [],
  files: contents = {},
  preferences,
}: TestEditorOptions = {}): Promise<TestEditor> {
  const files = new MemoryFiles();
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
    version: '1.0.0',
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

  const kernel = await startEditor({ plugins: [host, documentPlugins, plugins] });
  kernel.onProblem(({ message }) => messages.push(message));
  const failures = kernel.plugins.flatMap(({ error }) => error ?? []);
  if (failures.length > 0) {
    await kernel.dispose();
    throw new Error(failures.join('\n'));
  }

  return {
    kernel,
    files,
    dialogs,
    messages,
    documents: await kernel.resolve(Documents),
    preferences: await kernel.resolve(Preferences),
    answer: (...more) => void answers.push(...more),
    run: async (command, ...args) => (await kernel.resolve(Commands)).run(command, ...args),
    readText: async (path) => new TextDecoder().decode(await files.read(path)),
    async dispose() {
      await kernel.dispose();
      const leaks = [...files.watchers].map(({ path }) => `${path} is still watched`);
      if (answers.length > 0) leaks.push(`no dialog asked for ${JSON.stringify(answers)}`);
      if (leaks.length > 0) throw new Error(`The editor did not stop cleanly: ${leaks.join('; ')}`);
    },
  };
}
