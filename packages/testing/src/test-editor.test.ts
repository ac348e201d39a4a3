import { spawn } from 'node:child_process';
import { watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { commands, definePlugin, Dialogs, Documents, Files, Preferences, type Dispose } from '@shoal/core';
import type { SettingStore } from '@shoal/core';
import { expect, onTestFinished, test } from 'vitest';
import { startTestEditor } from './index.js';

interface Services {
  readonly documents: Documents;
  readonly files: Files;
  readonly preferences: SettingStore;
  readonly dialogs: Dialogs;
}

/** A plugin whose command starts something, and which stops it again only if it is `tidy`. */
const starting = (start: (services: Services) => Dispose, tidy = false) =>
  definePlugin({
    id: 'sample',
    version: '1.0.0',
    inject: { documents: Documents, files: Files, preferences: Preferences, dialogs: Dialogs },
    activate({ contribute, onDispose }, services) {
      const run = async () => {
        await services.files.stat('/');
        const stop = start(services);
        if (tidy) onDispose(stop);
        return stop;
      };
      contribute(commands, { id: 'sample.start', title: 'Start', run });
    },
  });

function startTimer(start: typeof setTimeout): Dispose {
  const timer = start(() => {}, 60_000);
  return () => clearTimeout(timer);
}

const leaks: [string, (services: Services) => Dispose][] = [
  ['"sample" left a timer running', () => startTimer(setTimeout)],
  ['"sample" left a timer running', () => startTimer(setInterval as typeof setTimeout)],
  ['"sample" left a listener on onChange of "shoal.documents"', ({ documents }) => documents.onChange(() => {})],
  ['"sample" left a listener on onChange of "shoal.preferences"', ({ preferences }) => preferences.onChange(() => {})],
  ['left a listener on onTransaction of a document', ({ documents }) => documents.create().onTransaction(() => {})],
  ['/project is still watched', ({ files }) => files.watch('/project', () => {})],
  [
    `"sample" left a listener on the process's "warning"`,
    () => {
      const listener = () => {};
      process.on('warning', listener);
      return () => void process.off('warning', listener);
    },
  ],
  [
    '"sample" left a file watcher running',
    () => {
      const watcher = watch(tmpdir());
      return () => watcher.close();
    },
  ],
  [
    '"sample" left a process running',
    () => {
      const child = spawn('sleep', ['60'], { stdio: 'ignore' });
      return () => void child.kill();
    },
  ],
];

test.concurrent.for(leaks)('a leak fails, and its clean-up passes: %s', async ([message, start], { expect }) => {
  const leaky = await startTestEditor({ plugins: starting(start) });
  const tidy = await startTestEditor({ plugins: starting(start, true) });
  const stop = (await leaky.run('sample.start')) as Dispose;
  await tidy.run('sample.start');
  await expect(tidy.dispose()).resolves.toBeUndefined();
  await expect(leaky.dispose().finally(stop)).rejects.toThrow(message);
});

test('a timer that a listener starts counts against its plugin, whoever caused the event', async () => {
  const listen = ({ documents }: Services) => documents.onChange(() => onTestFinished(startTimer(setTimeout)));
  const editor = await startTestEditor({ plugins: starting(listen, true) });
  await editor.run('sample.start');
  editor.documents.create();
  await expect(editor.dispose()).rejects.toThrow('"sample" left a timer running');
});

test('what the test itself starts is no leak', async () => {
  const editor = await startTestEditor();
  onTestFinished(startTimer(setTimeout));
  editor.documents.onChange(() => {});
  await expect(editor.dispose()).resolves.toBeUndefined();
});

test('an answer that no dialog asked for fails', async () => {
  const editor = await startTestEditor();
  editor.answer('Save');
  await expect(editor.dispose()).rejects.toThrow('no dialog asked for ["Save"]');
});

test('a plugin that cannot start is named', async () => {
  const plugins = definePlugin({ id: 'needy', version: '1.0.0', requires: { other: '^2.0.0' }, activate() {} });
  await expect(startTestEditor({ plugins })).rejects.toThrow('"needy" was skipped: it requires "other" ^2.0.0');
});

test('scripted answers fill dialogs, and files stay in memory', async () => {
  const editor = await startTestEditor({ files: { '/project/a.txt': 'one' } });
  onTestFinished(editor.dispose);
  editor.answer('/project/a.txt', '/project/b.txt');
  await editor.run('file.open');
  await editor.run('file.saveAs');
  expect(await editor.readText('/project/b.txt')).toBe('one');
  expect(editor.dialogs.map(({ title }) => title)).toEqual(['Open', 'Save as']);
});
