import { ensureSyntaxTree } from '@codemirror/language';
import { cliCommands, fileCheckers, Languages, type CliCall } from '@shoal/core';
import highlight from '@shoal/highlight/plugin';
import { startTestEditor } from '@shoal/testing';
import { formatFault, readText } from '@shoal/text';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { scopesAt } from './index.js';
import textmate from './plugin.js';

const json = JSON.stringify;
const tank = { scopeName: 'source.tank', patterns: [{ match: 'fish', name: 'keyword' }, { include: 'source.note' }] };
const note = {
  scopeName: 'source.note',
  patterns: [{ match: '#.*', name: 'comment', captures: { 0: { patterns: [] } } }],
};
const todo = { scopeName: 'todo', injectionSelector: 'L:comment', patterns: [{ match: 'TODO', name: 'invalid' }] };
const theme = {
  colors: { 'editor.background': '#000' },
  tokenColors: [{ scope: 'keyword', settings: { foreground: '#f00' } }],
};

const extension = {
  'package.json': json({
    main: 'never-run.js',
    contributes: {
      languages: [
        { id: 'note', extensions: ['.note'] },
        {
          id: 'tank',
          aliases: ['Tank'],
          extensions: ['.tank'],
          filenamePatterns: ['Tank*'],
          firstLine: '^%tank',
          configuration: 'c.json',
        },
      ],
      grammars: [
        { language: 'note', scopeName: 'source.note', path: './syntaxes/note.json' },
        { language: 'tank', scopeName: 'source.tank', path: './syntaxes/tank.json' },
        { scopeName: 'todo', path: 'syntaxes/todo.json', injectTo: ['source.tank'] },
      ],
      themes: [{ label: '%deep%', uiTheme: 'vs-dark', path: 'deep.json' }],
    },
  }),
  'package.nls.json': json({ deep: 'Deep' }),
  'c.json': '{ "comments": { "lineComment": "#" }, /* more to come */ }',
  'deep.json': json({ include: 'base.json' }),
  'base.json': json(theme),
  'syntaxes/tank.json': json(tank),
  'syntaxes/note.json': json(note),
  'syntaxes/todo.json': json(todo),
};

const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const vsixOf = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(under('extension', files)).map(([name, text]) => [name, strToU8(text)])));

async function start(files: Record<string, string | Uint8Array>) {
  const editor = await startTestEditor({
    plugins: [highlight, textmate],
    files: { '/project/a.tank': 'fish # TODO', ...files },
  });
  onTestFinished(editor.dispose);
  const languages = await editor.kernel.resolve(Languages);
  await languages.whenReady();

  async function highlighted(options: Record<string, string>): Promise<string> {
    let output = '';
    const call = {
      options,
      operands: ['/project/a.tank'],
      resolvePath: (path: string) => path,
      print: (piece: string | Uint8Array) => (output += Buffer.from(piece).toString()),
    };
    await editor.kernel
      .contributions(cliCommands)
      .items.find(({ name }) => name === 'highlight')!
      .run(call as unknown as CliCall<never>);
    return output;
  }

  async function faultsIn(path: string): Promise<string[]> {
    const file = { path, text: await readText(editor.files, path) };
    const checker = editor.kernel.contributions(fileCheckers).items.find((candidate) => candidate.claims(file))!;
    return (await checker.check(file)).map(formatFault);
  }
  return { editor, languages, highlighted, faultsIn };
}

const spans = [
  { from: 0, to: 4, style: 'keyword', scopes: ['source.tank', 'keyword'] },
  { from: 4, to: 5, scopes: ['source.tank'] },
  { from: 5, to: 7, style: 'comment', scopes: ['source.tank', 'comment'] },
  { from: 7, to: 11, style: 'warning', scopes: ['source.tank', 'comment', 'invalid'] },
];

test.each([
  ['a folder', under('/settings/languages/tank', extension)],
  ['a .vsix', { '/settings/languages/tank.vsix': vsixOf(extension) }],
])('an extension in %s brings file types, includes, injections, comments and themes', async (_, files) => {
  const { editor, languages, highlighted } = await start(files);
  const traits = [
    { name: 'Tankfile', firstLine: '' },
    { name: 'x', firstLine: '%tank 1' },
  ];
  expect(traits.map((file) => languages.detect(file)?.name)).toEqual(['Tank', 'Tank']);
  const document = (await editor.documents.open('/project/a.tank'))!;
  await languages.whenReady();
  ensureSyntaxTree(document.state, 11, 1e4);
  expect(scopesAt(document.state, 8)).toEqual(spans[3]!.scopes);
  expect(document.state.languageDataAt('commentTokens', 0)).toEqual([{ line: '#' }]);
  expect(await highlighted({ format: 'html', theme: 'deep' })).toContain(
    'background-color:#000000"><code><span style="color:#ff0000">fish',
  );
  expect(editor.messages).toEqual([]);
});

test.each(['/g/tank.json', '/x/folder', '/x/folder/package.json', '/x/tank.vsix'])(
  '--definition %s prints spans with scopes',
  async (definition) => {
    const loose = {
      'tank.json': json(tank),
      'n.tmLanguage.json': json(note),
      'todo.json': json(todo),
      'broken.tmLanguage': '<',
    };
    const { highlighted } = await start({
      ...under('/g', loose),
      ...under('/x/folder', extension),
      '/x/tank.vsix': vsixOf(extension),
    });
    expect(JSON.parse(await highlighted({ definition, format: 'spans' })).spans).toEqual(spans);
  },
);

test('--theme takes a shipped theme or a file, and says what there is to choose from', async () => {
  const { highlighted } = await start({
    '/settings/languages/t.tmLanguage.json': json({ ...tank, fileTypes: ['tank'] }),
    '/t.json': json(theme),
  });
  expect(await highlighted({ format: 'html', theme: 'nord' })).toContain('background-color:#2e3440');
  expect(await highlighted({ theme: '/t.json' })).toBe('\x1b[38;2;255;0;0mfish\x1b[0m # TODO');
  await expect(highlighted({ theme: 'murky' })).rejects.toThrow(/one of light, dark, .*nord/);
});

test('every shipped language loads', async () => {
  const { languages } = await start({});
  expect(languages.detect({ name: 'home.blade.php', firstLine: '' })?.name).toBe('Blade');
  for (const entry of languages.all) expect((await entry.load()).language.name).toBe(entry.name);
});

test('faults in an extension are given with their file and place, and nothing outside it is read', async () => {
  const faulty = {
    ...extension,
    'package.json': extension['package.json'].replace('"deep.json"', '"../secret.json"'),
    'syntaxes/tank.json': json(tank).replace('fish', '[fish'),
  };
  const { faultsIn } = await start({
    ...under('/x/e', faulty),
    '/x/secret.json': json(theme),
    '/x/e.vsix': vsixOf(faulty),
    '/x/bad.vsix': 'PK?',
  });
  const expected = (root: string) => [
    `${root}/syntaxes/tank.json:1:49: this pattern is faulty: unclosed character class`,
    expect.stringMatching(/package\.json:1:\d+: \.\.\/secret\.json cannot be read: it lies outside the extension/),
  ];
  expect(await faultsIn('/x/e/package.json')).toEqual(expected('/x/e'));
  expect(await faultsIn('/x/e.vsix')).toEqual(expected('/x/e.vsix/extension'));
  expect(await faultsIn('/x/bad.vsix')).toEqual(['/x/bad.vsix:1:1: this is not a ZIP archive, or it is damaged']);
});

test('Add language… takes an extension, and names its languages', async () => {
  const { editor, languages } = await start({ '/project/tank.vsix': vsixOf(extension) });
  editor.answer(['/project/tank.vsix']);
  await editor.run('languages.add');
  expect(editor.messages).toEqual(['Added the languages note, Tank.']);
  expect(languages.detect({ name: 'a.tank', firstLine: '' })?.origin).toBe('user');
});

async function add(files: Record<string, string | Uint8Array>, chosen: string) {
  const { editor, languages } = await start(files);
  editor.answer([chosen]);
  await editor.run('languages.add');
  const namesIn = async (folder: string) =>
    (await editor.files.list(`/settings/${folder}`).catch(() => [])).map(({ name }) => name).toSorted();
  return { editor, namesIn, language: languages.detect({ name: 'a.tank', firstLine: '' }) };
}

test('Add language… takes the folder of an extension, and copies its data but not its code', async () => {
  const files = under('/project/tank', { ...extension, 'never-run.js': '', 'node_modules/a/index.js': '' });
  const { editor, namesIn, language } = await add(files, '/project/tank/package.json');
  expect(editor.messages).toEqual(['Added the languages note, Tank.']);
  expect(language?.path).toBe('/settings/languages/tank');
  expect(await namesIn('languages/tank')).toEqual([
    'base.json',
    'c.json',
    'deep.json',
    'package.json',
    'package.nls.json',
    'syntaxes',
  ]);
  expect(await namesIn('')).not.toContain('languages.adding');

  await editor.files.write('/project/tank/c.json', strToU8('{}'));
  editor.answer(['/project/tank/package.json'], 'Replace');
  await editor.run('languages.add');
  expect(await readText(editor.files, '/settings/languages/tank/c.json')).toBe('{}');
});

test('Add language… takes a grammar that is named only .json', async () => {
  const { language } = await add({ '/project/t.json': json({ ...tank, fileTypes: ['tank'] }) }, '/project/t.json');
  expect(language?.path).toBe('/settings/languages/t.json');
});

const unclosed = { ...extension, 'syntaxes/tank.json': json(tank).replace('fish', '[fish') };

test.each([
  ['e/package.json', under('/project/e', unclosed), 'e/syntaxes/tank.json:1:49: this pattern is faulty'],
  [
    'e.vsix',
    { '/project/e.vsix': vsixOf(unclosed) },
    'e.vsix/extension/syntaxes/tank.json:1:49: this pattern is faulty',
  ],
  ['cut.vsix', { '/project/cut.vsix': 'PK?' }, 'cut.vsix:1:1: this is not a ZIP archive'],
  ['app/package.json', { '/project/app/package.json': '{}' }, 'app: this extension has no grammar and no theme'],
  ['data.json', { '/project/data.json': '{}' }, 'data.json is not a language definition'],
  ['deep.json', { '/project/deep.json': json(theme) }, 'deep.json: this is a colour theme'],
])('Add language… refuses %s, says why and copies nothing', async (name, files, reason) => {
  const { editor, namesIn } = await add(files, `/project/${name}`);
  expect(editor.messages).toEqual([expect.stringContaining(`Not added: /project/${reason}`)]);
  expect(await namesIn('languages')).toEqual([]);
});
