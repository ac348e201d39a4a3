import {
  definePlugin,
  fileCheckers,
  fileDecorations,
  statusItems,
  Workbench,
  type Contributions,
  type FileDecorator,
  type MenuEntry,
  type StatusItem,
} from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Problems, type Problem } from './extend.js';
import check from './plugin.js';

const at = (line: number, column: number, more: Partial<Problem> = {}): Problem => ({
  line,
  column,
  message: 'no',
  severity: 'error',
  ...more,
});

async function start() {
  let parts!: { problems: Problems; decorators: Contributions<FileDecorator>; status: Contributions<StatusItem> };
  const menus: (readonly MenuEntry[])[] = [];
  const window = definePlugin({
    id: 'window',
    version: '1.0.0',
    provides: [Workbench],
    activate: ({ provide }) =>
      provide(Workbench, {
        refresh() {},
        showMenu: (_: unknown, menu: MenuEntry[]) => menus.push(menu),
      } as unknown as Workbench),
  });
  const user = definePlugin({
    id: 'user',
    version: '1.0.0',
    inject: { problems: Problems },
    activate({ contribute, contributions }, { problems }) {
      parts = { problems, decorators: contributions(fileDecorations), status: contributions(statusItems) };
      contribute(fileCheckers, {
        title: 'Lists',
        claims: ({ path }) => path.endsWith('.list'),
        check: ({ path, text }) =>
          text.includes('?') ? [{ path, line: 1, column: 1, message: 'unsure', severity: 'warning' }] : [],
      });
    },
  });
  const files = { '/project/a.txt': 'one two\n  three\n', '/project/sub/b.txt': 'four', '/project/c.list': 'eggs?' };
  const editor = await startTestEditor({ plugins: [check, window, user], files });
  onTestFinished(editor.dispose);
  return { editor, menus, ...parts, source: parts.problems.createSource('Test') };
}

test('problems follow edits, and keep their places once the file is saved and closed', async () => {
  const { editor, problems, source } = await start();
  source.set('/project/a.txt', [at(2, 3), at(1, 5)]);
  const document = await editor.documents.open('/project/a.txt');
  document.dispatch({ changes: { from: 0, insert: 'zero\n> ' } });
  const moved = [
    { line: 2, column: 7, endColumn: 10, source: 'Test' },
    { line: 3, column: 3 },
  ];
  expect(problems.of('/project/a.txt')).toMatchObject(moved);
  await editor.documents.save(document);
  editor.documents.close(document);
  expect(problems.of('/project/a.txt')).toMatchObject(moved);
});

test('the status bar counts all sources, and a folder adds up the badges of its files', async () => {
  const { problems, source, status, decorators } = await start();
  source.set(
    '/project/a.txt',
    Array.from({ length: 100_000 }, () => at(1, 1, { severity: 'warning' })),
  );
  problems.createSource('Other').set('/project/sub/b.txt', [at(1, 1)]);
  expect(status.items.find(({ id }) => id === 'check.count')!.text()).toBe('100,001 problems');
  const badge = (path: string) => decorators.items[0]!.decorate(path, 'folder');
  expect(badge('/project')).toEqual({ badge: '99+', color: 'danger', tooltip: '1 error, 100,000 warnings' });
  source.clear();
  expect([badge('/project')?.badge, badge('/project/a.txt')]).toEqual(['1', undefined]);
});

test('next and previous go round all files, past one that does not exist', async () => {
  const { editor, source } = await start();
  source.set('/project/a.txt', [at(1, 1), at(2, 1, { endColumn: Infinity })]);
  source.set('/project/gone.txt', [at(1, 1)]);
  source.set('/project/sub/b.txt', [at(1, 1)]);
  const seen = [];
  for (const way of ['next', 'next', 'next', 'next', 'previous', 'previous']) {
    await editor.run(`check.${way}`);
    const { state } = editor.documents.active!;
    seen.push(state.sliceDoc(state.selection.main.from, state.selection.main.to));
  }
  expect(seen).toEqual(['one', 'three', 'four', 'one', 'four', 'three']);
});

test('the fixes of the problem at the cursor are offered', async () => {
  const { editor, source, menus } = await start();
  const document = await editor.documents.open('/project/a.txt');
  const fix = (title: string) => ({ fixes: () => [{ title, run: () => document.insert(title) }] });
  source.set('/project/a.txt', [at(1, 1, fix('here')), at(2, 3, fix('there'))]);
  await editor.run('check.fix');
  await expect.poll(() => menus[0]?.map(({ title }) => title)).toEqual(['here']);
  menus[0]![0]!.run!();
  expect(document.state.doc.line(1).text).toBe('hereone two');
});

test('a checker reports on an open file, until the fault is mended', async () => {
  const { editor, problems } = await start();
  const document = await editor.documents.open('/project/c.list');
  await expect.poll(() => problems.of('/project/c.list')).toMatchObject([{ message: 'unsure', source: 'Lists' }]);
  document.dispatch({ changes: { from: 4, to: 5 } });
  await expect.poll(() => problems.paths).toEqual([]);
});

test('nonsense is refused, and the problems of a plugin go when it stops', async () => {
  const { editor, problems, source } = await start();
  expect(() => source.set('/project/a.txt', [at(NaN, 1)])).toThrow('Test must give');
  source.set('/project/a.txt', [at(1, 1)]);
  await editor.kernel.setEnabled('user', false);
  source.set('/project/sub/b.txt', [at(1, 1)]);
  expect(problems.paths).toEqual([]);
});

test('the problems of a file that is not open follow it when its folder is moved', async () => {
  const { editor, problems, source } = await start();
  source.set('/project/a.txt', [at(1, 1)]);
  source.set('/project/sub/b.txt', [at(1, 2)]);
  await editor.documents.rename('/project/sub', '/project/moved');
  expect(problems.paths).toEqual(['/project/a.txt', '/project/moved/b.txt']);
  expect(problems.of('/project/moved/b.txt')).toMatchObject([{ column: 2, source: 'Test' }]);
});
