import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { decodeMessage, encodeMessage } from '../packages/host-node/src/protocol/messages.js';
import { fetchToken } from '../packages/host-node/src/protocol/resume.js';
import { allowConsoleError, newPage } from '../apps/demo/e2e/editor.js';
import { makeHome, runShoal, startServer, writeFiles } from '../apps/demo/e2e/shoal-process.js';

async function request({ port }: URL, path: string, headers = {}) {
  const [response] = (await once(get({ host: '127.0.0.1', port, path, headers }), 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function connect(url: URL, headers: object = { origin: url.origin }, search = url.search) {
  const socket = new WebSocket(`ws://${url.host}/api${search}`, { headers: { ...headers } });
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return async (method: string, ...args: unknown[]) => {
    socket.send(encodeMessage({ type: 'call', id: 1, method, args }));
    return decodeMessage((await once(socket, 'message'))[0]) as { value?: any; code?: string };
  };
}

async function serve(files = {}) {
  const home = makeHome(files);
  return { home, url: new URL((await startServer(home)).url) };
}

test('the page and the socket need the token, the right Host and the right Origin', async () => {
  const { url } = await serve();
  const page = `/${url.search}`;
  const policy = (await request(url, page)).headers['content-security-policy'];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-/);
  await connect(url);

  const wrongToken = `${url.search.slice(0, -1)}!`;
  const wrongHeaders = [{ host: `other.test:${url.port}` }, { origin: 'http://other.test' }, { origin: 'null' }];
  for (const search of ['', wrongToken]) {
    expect((await request(url, `/${search}`)).status).toBe(403);
    await expect(connect(url, undefined, search)).rejects.toThrow('403');
  }
  for (const headers of wrongHeaders) {
    expect((await request(url, page, headers)).status).toBe(403);
    await expect(connect(url, { origin: url.origin, ...headers })).rejects.toThrow('403');
  }
  await expect(connect(url, {})).rejects.toThrow('403');
  expect((await request(url, '/assets/../../../package.json')).status).toBe(403);
  expect((await request(url, '/assets/..%2f..%2f..%2fpackage.json')).status).toBe(404);
});

test('each server has a token of its own, which only a holder of its key can ask for', async () => {
  const { url, home } = await serve();
  const other = new URL((await startServer(home)).url);
  const { value: key } = await (await connect(url))('server.resumeKey');
  expect(other.search).not.toBe(url.search);
  expect(`?token=${await fetchToken(url.origin, key)}`).toBe(url.search);
  await expect(fetchToken(other.origin, key)).rejects.toThrow();
});

test.skipIf(!existsSync('/proc/net/tcp'))('it listens on loopback only', async () => {
  const { url } = await serve();
  const port = Number(url.port).toString(16).toUpperCase().padStart(4, '0');
  const table = ['tcp', 'tcp6']
    .map((name) => (existsSync(`/proc/net/${name}`) ? readFileSync(`/proc/net/${name}`, 'utf8') : ''))
    .join('');
  expect([...table.matchAll(new RegExp(`(\\w+):${port} \\w+:0000 0A`, 'g'))].map(([, address]) => address)).toEqual([
    '0100007F',
  ]);
});

test('no path outside the opened folders is reached, through a link neither', async () => {
  const { url, home } = await serve({ 'a.txt': 'a' });
  writeFiles(home.root, { 'private/notes.txt': 'notes', 'site-backup/a.txt': 'a', '.bluefish/own.bflang2': '' });
  symlinkSync('../private', join(home.site, 'folder-link'));
  symlinkSync('../private/new.txt', join(home.site, 'dangling-link'));
  const call = await connect(url);
  const inside = `${home.site}/a.txt`;
  expect(String((await call('files.read', inside, {})).value)).toBe('a');

  for (const route of ['../private/notes.txt', '../site-backup/a.txt', 'folder-link/notes.txt', 'dangling-link']) {
    const path = `${home.site}/${route}`;
    const calls: [string, ...unknown[]][] = [
      ['files.read', path, {}],
      ['files.write', path, Uint8Array.of(1), {}],
      ['files.stat', path],
      ['files.list', path],
      ['files.watch', path],
      ['files.createFolder', path],
      ['previews.urlOf', path],
    ];
    if (route !== 'dangling-link')
      calls.push(
        ['files.remove', path],
        ['files.trash', path],
        ['files.rename', path, `${inside}2`],
        ['files.rename', inside, path],
      );
    for (const parts of calls) expect([parts, (await call(...parts)).code]).toEqual([parts, 'EACCES']);
  }
  const definition = `${home.root}/.bluefish/own.bflang2`;
  expect((await call('files.stat', definition)).value.kind).toBe('file');
  expect((await call('files.write', definition, Uint8Array.of(1), {})).code).toBe('EACCES');
  expect((await call('files.remove', home.site)).code).toBe('EACCES');
});

test('a window gets back only what it has put in the trash, and a name that is not UTF-8 is previewed', async () => {
  const { url, home } = await serve();
  const [call, otherWindow] = [await connect(url), await connect(url)];
  const path = `${home.site}/a\\b#\udce9.html`;
  await call('files.write', path, Buffer.from('page'), {});
  expect((await call('files.trash', home.site)).code).toBe('EACCES');
  const { value: ticket } = await call('files.trash', path);
  expect((await otherWindow('files.restore', path)).code).toBe('ENOENT');
  expect((await call('files.stat', path)).value).toBeUndefined();
  await call('files.restore', ticket);
  const preview = new URL((await call('previews.urlOf', path)).value);
  expect(await request(preview, preview.pathname)).toMatchObject({ status: 200, body: 'page' });
});

test('a previewed page cannot reach the API, even with the token', async () => {
  const { url, home } = await serve({ 'page.html': '<title>Mine</title>' });
  const preview = new URL((await (await connect(url))('previews.urlOf', `${home.site}/page.html`)).value);
  expect((await request(preview, '/wrong/0/page.html')).status).toBe(403);
  const page = await newPage();
  allowConsoleError(page, /WebSocket handshake: Unexpected response code: 403/);
  await page.goto(preview.href);
  const outcome = await page.evaluate(
    (address) =>
      new Promise((resolve) =>
        Object.assign(new window.WebSocket(address), {
          onopen: () => resolve('open'),
          onerror: () => resolve('refused'),
        }),
      ),
    `ws://${url.host}/api${url.search}`,
  );
  expect([await page.title(), outcome]).toEqual(['Mine', 'refused']);
});

test('a port in use and a missing path get clear messages', async () => {
  const { url, home } = await serve();
  expect(await runShoal(home, ['--no-open', '--port', url.port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${url.port} is in use`),
  });
  expect(await runShoal(home, ['--no-open', 'absent.txt'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/absent\.txt: there is no such file/),
  });
  expect(await runShoal(home, ['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--port N[^]*--config-dir DIR/),
  });
});
