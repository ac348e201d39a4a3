import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  messageOf,
  Notifications,
  Preferences,
  type Kernel,
  type KernelOptions,
  type NodeSide,
  type PluginSet,
  type SettingStore,
  type TextDocument,
} from '@shoal/core';
import documentPlugins from '@shoal/documents/plugin';
import { startEditor } from '@shoal/runtime';
import { folderTrust } from '@shoal/runtime/hosting';
import manifest from '../package.json' with { type: 'json' };
import { LeakTracker, trackEvents } from './leaks.js';
import { TrackedFiles } from './memory-files.js';
import { scriptedDialogs, type Answer, type AskedDialog } from './scripted-dialogs.js';
import { scriptedProcesses, type ScriptedProgram, type ScriptedShell } from './scripted-processes.js';
import { testNodeSides } from './test-node-sides.js';

/** The argument of {@link startTestEditor}. */
export interface TestEditorOptions extends Pick<KernelOptions, 'overrides' | 'replacements'> {
  /** The plugins under test, and those that they declare. */
  readonly plugins?: PluginSet;
  /** By absolute path. The opened folder is `/project`, the settings are in `/settings`, and home is `/home`. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Stored preferences, by id. */
  readonly preferences?: Readonly<Record<string, unknown>>;
  /** The installed programs, by name. With this or `shell`, the editor has `Processes` and `ChildProcesses`. */
  readonly programs?: Readonly<Record<string, ScriptedProgram>>;
  /** Answers each `Processes.run`. */
  readonly shell?: ScriptedShell;
  /** The default exports of `./node` entries, by the name of their package. With this, the editor has `NodeSides`. */
  readonly nodeSides?: Readonly<Record<string, NodeSide>>;
  /** The folders to whose code the user has already said yes. */
  readonly trustedFolders?: readonly string[];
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
  programs,
  shell,
  nodeSides,
  trustedFolders,
  ...kernelOptions
}: TestEditorOptions = {}): Promise<TestEditor> {
  const files = new TrackedFiles();
  const answers: Answer[] = [];
  const dialogs: AskedDialog[] = [];
  const messages: string[] = [];
  const settingFile = (name: string, values: object) => ({
    [`/settings/${name}`]: JSON.stringify({ version: 1, values }),
  });
  const trusted = trustedFolders && Object.fromEntries(trustedFolders.map((folder) => [folder, true]));
  const stored = {
    ...(preferences && settingFile('preferences.json', preferences)),
    ...(trusted && settingFile('state.json', { 'folders.trusted': trusted })),
  };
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

  const hostServices = [
    folderTrust,
    programs || shell ? scriptedProcesses(programs, shell) : [],
    nodeSides ? testNodeSides(nodeSides, (error) => messages.push(messageOf(error))) : [],
  ];

  const tracker = new LeakTracker();
  const all = tracker.follow([host, hostServices, documentPlugins, documentTracking, plugins]);
  const kernel = await startEditor({ ...kernelOptions, plugins: all }).catch(async (error: unknown) => {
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
