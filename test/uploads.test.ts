import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createKernel, definePlugin } from '@shoal/core';
import { expect, onTestFinished, test } from 'vitest';
import { nodeFiles } from '../packages/host-node/src/files/node-files.js';
import { withUpload } from '../packages/host-node/src/protocol/uploads.js';
import { serverMethods } from '../packages/host-node/src/server/calls.js';
import { fileMethods } from '../packages/host-node/src/server/file-methods.js';
import { connectWindow } from './connect-window.js';

async function connected() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-uploads-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const offer = definePlugin({
    id: 'offer',
    version: '1.0.0',
    activate: ({ contribute }) =>
      void contribute(serverMethods, (_, confinement) => fileMethods(nodeFiles, confinement)),
  });
  const server = createKernel({ plugins: [offer] });
  await server.start();
  const { connection } = await connectWindow(server, folder, []);
  const path = join(folder, 'a.txt');
  writeFileSync(path, 'old');
  return { connection, path, write: (content: unknown) => connection.call('files.write', [path, content, {}]) };
}

test('a large file arrives whole, and the server then lets go of it', async () => {
  const { connection, path, write } = await connected();
  const bytes = randomBytes(6_000_001);
  const ticket = await withUpload(connection, bytes, (content) => write(content).then(() => content));
  expect(readFileSync(path).equals(bytes)).toBe(true);
  await connection.call('files.stat', [path]);
  await expect(write(ticket)).rejects.toThrow('written from bytes');
});

test('a part of a file is never written', async () => {
  const { connection, path, write } = await connected();
  const ticket = await new Promise((onEvent) => void connection.call('uploads.hold', [4], { onEvent }).catch(() => {}));
  await connection.call('uploads.append', [ticket, new Uint8Array(3)]);
  await expect(write(ticket)).rejects.toThrow('Only a part');
  expect(readFileSync(path, 'utf8')).toBe('old');
});
