import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { definePlugin, FolderTrust, Languages, languages } from '@shoal/core';
import { languagesPlugin } from '@shoal/highlight/plugin/languages';
import {
  languageServers,
  webSocketTransport,
  workerTransport,
  type LanguageServer,
} from '@shoal/language-services/extend';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import rust from '../../examples/language-server/rust.js';
import { serverRows } from '../../packages/language-services/src/plugin/servers/server-list.js';
import { poll, startServed } from './editor.js';
import { range, scriptedServer } from './scripted-server.js';

const uri = 'file:///project/a.c';

async function startWith(server: ReturnType<typeof scriptedServer>, files: Record<string, string> = {}) {
  const editor = await startServed({
    files: { '/project/a.c': 'one two\nthree', ...files },
    programs: { clangd: server.program },
    trustedFolders: ['/project'],
  });
  return { ...editor, document: await editor.open('/project/a.c') };
}

const bringing = (server: Omit<LanguageServer, 'title' | 'extensions'>) =>
  definePlugin({
    id: 'bringer',
    version: '1.0.0',
    activate: ({ contribute }) => void contribute(languageServers, { title: 'Mine', extensions: ['.c'], ...server }),
  });

test('a server is offered if it is installed, and runs only while its folder is trusted', async () => {
  const server = scriptedServer({});
  const files = { '/project/a.py': '', '/project/a.php': '', '/home/b.py': '' };
  const editor = await startServed({ files, programs: { pylsp: server.program } });
  await editor.documents.open('/project/a.py');
  await poll(editor.status).toBe('Start pylsp…');
  expect(editor.dialogs).toEqual([]);
  editor.answer('Do not trust');
  await editor.run('languageServers.manage');
  expect(server.runs).toEqual([]);
  editor.answer('Trust');
  await editor.run('languageServers.manage');
  await poll(editor.status).toBe('pylsp: ready');
  for (const path of ['/project/a.php', '/home/b.py']) {
    await editor.documents.open(path);
    expect(editor.status()).toBeUndefined();
  }

  await (await editor.kernel.resolve(FolderTrust)).forget('/project');
  await poll(() => server.received.at(-1).method).toBe('exit');
  expect(server.runs).toMatchObject([{ folder: '/project' }]);
  expect(server.paramsOf('textDocument/didOpen')).toMatchObject([
    { textDocument: { uri: 'file:///project/a.py', languageId: 'python' } },
  ]);
});

test('a row that is edited in the preferences waits to be started, and a mistake in its settings is named', async () => {
  const server = scriptedServer({});
  const editor = await startWith(server);
  const row = { isOn: true, title: 'C', extensions: '*.c', command: `clangd --log="a b" '$HOME'`, settings: '' };
  await editor.preferences.set(serverRows, [row]);
  await poll(editor.status).toBe('C: stopped');
  expect(server.runs).toHaveLength(1);
  await editor.run('languageServers.start');
  expect(server.runs[1]!.args).toEqual(['--log=a b', '$HOME']);
  await editor.preferences.set(serverRows, [{ ...row, settings: '{' }]);
  await editor.run('languageServers.start');
  await poll(() => editor.messages).toEqual([expect.stringContaining('its settings in the preferences are not JSON')]);
});

test('a server hears of saving, renaming and closing, and of no text that is too long', async () => {
  const server = scriptedServer({ textDocumentSync: { openClose: true, change: 1, save: { includeText: true } } });
  const editor = await startWith(server);
  const { document, documents } = editor;
  editor.type('0 ');
  await documents.save(document);
  await documents.rename('/project/a.c', '/project/b.c');
  editor.type('x'.repeat(2_000_000));
  expect(editor.status()).toBe('clangd: off above 2,000,000 characters');
  document.dispatch({ changes: { from: 0, to: 2_000_002 } });
  documents.close(document);
  const told = () =>
    server.received
      .filter(({ method }) => method.startsWith('textDocument/'))
      .map(({ method, params: { textDocument, text = textDocument.text, contentChanges } }) =>
        [method.slice(13), textDocument.uri.slice(-3), (text ?? contentChanges?.[0].text)?.slice(0, 5)]
          .join(' ')
          .trim(),
      );
  await poll(told).toEqual([
    'didOpen a.c one t',
    'didChange a.c 0 one',
    'didSave a.c 0 one',
    'didClose a.c',
    'didOpen b.c 0 one',
    'didClose b.c',
    'didOpen b.c one t',
    'didClose b.c',
  ]);
});

test('diagnostics of an earlier version are marked where their text is now, and nonsense among them is dropped', async () => {
  const server = scriptedServer({});
  const editor = await startWith(server);
  editor.type('😀\n');
  await poll(() => server.paramsOf('textDocument/didChange')).toHaveLength(1);
  editor.type('more ');
  const { version } = server.paramsOf('textDocument/didOpen')[0].textDocument;
  const publish = (params: unknown) => server.send({ method: 'textDocument/publishDiagnostics', params });
  await publish(null);
  await publish({ uri, diagnostics: 7 });
  await publish({
    uri,
    version,
    diagnostics: [
      null,
      { message: 'no place' },
      { message: 'wrong', range: range(0, 4, 7) },
      { message: 'hint', severity: 4, range: range(0, 0, 1) },
    ],
  });
  await poll(editor.marked).toEqual(['two']);
  await editor.run('languageServers.stop');
  expect([editor.status(), editor.marked(), editor.messages]).toEqual(['clangd: stopped', [], []]);
});

test('pulled diagnostics name their last result, and are pulled again when the server says so', async () => {
  const full = { kind: 'full', resultId: 'r1', items: [{ message: 'wrong', range: range(1, 0, 5) }] };
  const server = scriptedServer(
    { diagnosticProvider: { identifier: 'lint' } },
    {
      'textDocument/diagnostic': ({ previousResultId }) =>
        previousResultId ? { kind: 'unchanged', resultId: 'r2' } : full,
    },
  );
  const editor = await startWith(server);
  await poll(editor.marked).toEqual(['three']);
  await server.send({ id: 'x', method: 'workspace/diagnostic/refresh' });
  await poll(() => server.paramsOf('textDocument/diagnostic')).toMatchObject([
    { identifier: 'lint' },
    { previousResultId: 'r1' },
  ]);
  expect(editor.marked()).toEqual(['three']);
});

test('a server gets an answer to each request, and its edits are made in all files or in none', async () => {
  const server = scriptedServer({});
  const editor = await startWith(server, { '/project/old.h': 'a b\r\n' });
  let id = 0;
  async function ask(method: string, params?: object) {
    await server.send({ id: `s${++id}`, method, params });
    const reply = () => server.received.find((message) => message.id === `s${id}`);
    await poll(reply).toBeDefined();
    return reply().error ?? reply().result;
  }
  expect(await ask('workspace/configuration', { items: [{ section: 'a.b' }] })).toEqual([null]);
  expect(await ask('made/up')).toMatchObject({ code: -32601 });

  const change = (name: string, at: object, newText: string, version: number | null = null) => ({
    textDocument: { uri: `file:///project/${name}`, version },
    edits: [{ range: at, newText }],
  });
  const steps = [
    change('a.c', range(0, 0, 3), '1'),
    change('old.h', range(0, 0, 1), 'long'),
    { kind: 'rename', oldUri: 'file:///project/old.h', newUri: 'file:///project/new.h' },
    change('new.h', range(0, 5, 6), 'c'),
  ];
  const apply = (...documentChanges: object[]) => ask('workspace/applyEdit', { edit: { documentChanges } });
  expect(await apply(...steps, { kind: 'delete', uri })).toMatchObject({
    applied: false,
    failureReason: expect.stringContaining('would delete'),
  });
  expect(await apply(...steps, change('a.c', range(0, 0, 0), '', 99))).toMatchObject({
    applied: false,
    failureReason: expect.stringContaining('changed meanwhile'),
  });
  expect([editor.text(), await editor.readText('/project/old.h')]).toEqual(['one two\nthree', 'a b\r\n']);
  expect(await apply(...steps)).toEqual({ applied: true });
  expect([editor.text(), await editor.readText('/project/new.h')]).toEqual(['1 two\nthree', 'long c\r\n']);
});

test('a code action is refused once the text has changed', async () => {
  const edit = { changes: { [uri]: [{ range: range(0, 4, 7), newText: '2' }] } };
  const server = scriptedServer(
    { codeActionProvider: true },
    { 'textDocument/codeAction': () => [{ title: 'Mend', edit }] },
  );
  const editor = await startWith(server);
  await server.send({
    method: 'textDocument/publishDiagnostics',
    params: { uri, diagnostics: [{ message: 'm', range: range(0, 4, 7) }] },
  });
  await poll(editor.marked).toEqual(['two']);
  const [fix] = await editor.problems.get('/project/a.c')![0]!.fixes!();
  editor.type('0 ');
  await fix!.run();
  expect([editor.text(), editor.messages]).toEqual([
    '0 one two\nthree',
    ['clangd: “Mend” was not done: the text has changed meanwhile'],
  ]);
});

test('a completion that reaches before its word, with an edit below it, is right after further typing', async () => {
  const item = {
    label: 'length',
    filterText: '.length',
    textEdit: { range: range(0, 3, 4), newText: '?.length' },
    additionalTextEdits: [{ range: range(1, 0, 5), newText: '3' }],
  };
  const server = scriptedServer(
    { completionProvider: { triggerCharacters: ['.'] } },
    { 'textDocument/completion': () => [item] },
  );
  const editor = await startWith(server);
  editor.moveTo('one| two');
  editor.type('.');
  const { options, accept } = await editor.complete();
  expect(server.paramsOf('textDocument/completion')).toMatchObject([
    { context: { triggerKind: 2, triggerCharacter: '.' } },
  ]);
  expect(options).toMatchObject([{ label: 'length' }]);
  editor.type('le');
  accept(options[0]!);
  expect(editor.text()).toBe('one?.length two\n3');
  editor.type(' ');
  expect((await editor.complete()).options).toEqual([]);
});

test('a server that crashes is started again, until it has crashed three times', async () => {
  const server = scriptedServer({}, { 'textDocument/didOpen': (_, { exit }) => server.runs.length <= 3 && exit(139) });
  const editor = await startServed({
    files: { '/project/a.c': '' },
    programs: { clangd: server.program },
    trustedFolders: ['/project'],
  });
  await editor.documents.open('/project/a.c');
  await poll(editor.status).toBe('clangd: failed');
  expect(editor.messages).toEqual(['The language server clangd keeps failing: it exited with status 139']);
  await editor.run('languageServers.start');
  await poll(editor.status).toBe('clangd: ready');
  expect(server.runs).toHaveLength(4);
});

test('a server that hangs holds up neither typing nor saving, and is ended with its plugin', async () => {
  const capabilities = { completionProvider: {}, documentFormattingProvider: true };
  const server = scriptedServer(capabilities, { 'textDocument/completion': () => new Promise(() => {}) });
  const editor = await startWith(server);
  editor.type('a');
  const completing = editor.complete();
  editor.type('b'.repeat(200_000));
  await editor.documents.save(editor.document);
  expect(await editor.readText('/project/a.c')).toHaveLength(200_014);
  await poll(editor.status).toBe('clangd: not answering');
  expect(await editor.format()).toBeUndefined();
  await editor.kernel.setEnabled('shoal.language-servers', false);
  expect((await completing).options).toEqual([]);
  expect([server.runs[0]!.signal.aborted, editor.messages]).toEqual([true, []]);
});

test('a server that floods lets timers and saves through, shows one message, and fills only so much', async () => {
  const server = scriptedServer({});
  const editor = await startWith(server);
  const { warn, signal } = server.runs[0]!;
  const diagnostics = Array.from({ length: 1500 }, () => ({ message: 'm', range: range(0, 0, 3) }));
  let isFlooding = true;
  // Neither loop ever waits for a timer, so they would shut out all else if the client did not.
  const floods = [
    async () => warn('noise\n'.repeat(1000)),
    async () => {
      await server.send({ method: 'window/showMessage', params: { type: 1, message: 'Help' } });
      await server.send({ method: 'textDocument/publishDiagnostics', params: { uri, diagnostics } });
    },
  ].map(async (step) => {
    while (isFlooding && !signal.aborted) await step();
  });
  await poll(() => editor.marked().length).toBe(1000);
  editor.type('0');
  await editor.documents.save(editor.document);
  isFlooding = false;
  await Promise.all(floods);
  expect([await editor.readText('/project/a.c'), new Set(editor.messages)]).toEqual([
    '0one two\nthree',
    new Set(['clangd: Help']),
  ]);
});

const load = async () => new LanguageSupport(StreamLanguage.define({ token: (stream) => (stream.skipToEnd(), null) }));
const language = definePlugin({
  id: 'language',
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(languages, { id: 'c', name: 'C', extensions: ['.c'], load }),
});

const answerTo = ({ id, method }: { id?: number; method: string }) => {
  const symbol = (name: string, kind: number, to: number) => ({
    name,
    kind,
    location: { uri, range: range(0, 0, to) },
  });
  const results = {
    initialize: { capabilities: { documentSymbolProvider: true } },
    'textDocument/documentSymbol': [symbol('b', 6, 1), symbol('a', 5, 3)],
  };
  return id === undefined ? [] : [{ id, result: results[method as keyof typeof results] ?? null }];
};

test.each(['a WebSocket', 'a worker'])(
  'a plugin brings a server over %s, for an editor without files or programs',
  async (way) => {
    const listener = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    onTestFinished(() => listener.close());
    await once(listener, 'listening');
    listener.on('connection', (socket) =>
      socket.on('message', (data: Buffer) =>
        answerTo(JSON.parse(String(data))).forEach((answer) => socket.send(JSON.stringify(answer))),
      ),
    );
    function connect() {
      if (way === 'a WebSocket')
        return webSocketTransport(new WebSocket(`ws://127.0.0.1:${(listener.address() as AddressInfo).port}`) as never);
      const { port1, port2 } = new MessageChannel();
      port2.addEventListener('message', ({ data }) => answerTo(data).forEach((answer) => port2.postMessage(answer)));
      return workerTransport(port1);
    }
    const editor = await startServed({ plugins: [bringing({ connect }), languagesPlugin, language] });
    const catalogue = await editor.kernel.resolve(Languages);
    // As in an embedded editor, only the language tells what the text is.
    catalogue.assign(editor.documents.create({ name: 'The text', text: 'abc' }), 'c');
    await poll(editor.status).toBe('Mine: ready');
    expect(await editor.outline()).toBe('class a (method b)');
    await editor.kernel.setEnabled('bringer', false);
    expect([editor.status(), await editor.outline()]).toEqual([undefined, '']);
  },
);

test('a plugin whose server makes no sense is named', async () => {
  const editor = await startServed({
    plugins: [bringing({ connect: () => 7 as never }), { ...bringing({ command: 'x' as never }), id: 'other' }],
  });
  editor.documents.create({ name: 'a.c' });
  await poll(() => editor.messages).toContainEqual(expect.stringMatching(/A language server of "bringer" failed/));
  expect(editor.kernel.contributions(languageServers).items).toHaveLength(1);
});

test('the example plugin brings a program, and answers its question about settings', async () => {
  const server = scriptedServer({});
  const programs = { 'rust-analyzer': server.program };
  const editor = await startServed({
    plugins: rust,
    programs,
    files: { '/project/a.rs': '' },
    trustedFolders: ['/project'],
  });
  await editor.open('/project/a.rs');
  await server.send({
    id: 'x',
    method: 'workspace/configuration',
    params: { items: [{ section: 'rust-analyzer.check' }] },
  });
  await poll(() => server.received.at(-1)).toMatchObject({ id: 'x', result: [{ command: 'clippy' }] });
  expect(server.paramsOf('textDocument/didOpen')).toMatchObject([{ textDocument: { languageId: 'rust' } }]);
});
