import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import { afterAll } from 'vitest';

/** Serves a folder until the test file ends, knowing nothing of Shoal, and gives its origin. */
export async function serveFolder(folder: string): Promise<string> {
  const server = createServer((request, response) => {
    const path = join(folder, new URL(request.url!, 'http://host').pathname);
    readFile(path).then(
      (bytes) => response.writeHead(200, { 'content-type': lookup(path) ?? 'text/plain' }).end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  afterAll(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
