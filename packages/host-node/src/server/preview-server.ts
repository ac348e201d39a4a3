import { stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join, relative, sep } from 'node:path';
import { codedError, type Previews } from '@shoal/core';
import { percentDecode, percentEncode } from '@shoal/text';
import { systemPath } from '@shoal/text/system-path';
import { confine, isInside } from './confinement.js';
import { contentTypeOf, isSecret, listenOnLoopback, newSecret, sendFile, urlOf } from './loopback.js';

export interface PreviewServer extends Previews {
  readonly origin: string;
  close(): Promise<void>;
}

/**
 * Serves the opened folders, read-only, under `/SECRET/FOLDER-NUMBER/`. It has a port of its own, and so an origin that
 * the editor's server turns away, and it never learns that server's token.
 */
export async function startPreviewServer(folders: readonly string[], port: number): Promise<PreviewServer> {
  const secret = newSecret();
  const confinement = confine([], () => folders);
  const unsaved = new Map<string, string>();
  /** The URL path of each folder's site root, by the folder's number. */
  const roots = new Map<number, string>();
  const routeOf = (index: number, path: string): string =>
    `/${secret}/${index}/${relative(folders[index]!, path).split(sep).map(percentEncode).join('/')}`;

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('referrer-policy', 'same-origin');
    // Asks for a process of its own, or a page that loops would freeze the editor, which is on the same site.
    response.setHeader('origin-agent-cluster', '?1');
    const { pathname } = urlOf(request);
    const [, given, index, ...route] = pathname.split('/');
    if (!isSecret(given, secret)) {
      // A link such as /style.css means the site root of the folder that the referring page lies in.
      const [, referrersSecret, referrersIndex] = new URL(request.headers.referer ?? server.origin).pathname.split('/');
      if (!isSecret(referrersSecret, secret)) throw codedError('EACCES', 'Wrong secret');
      const root = roots.get(Number(referrersIndex)) ?? `/${secret}/${referrersIndex}`;
      return void response.writeHead(307, { location: `${root}${request.url}` }).end();
    }
    let path = await confinement.readable(join(folders[Number(index)]!, ...route.map(percentDecode)));
    if (!unsaved.has(path) && (await stat(systemPath(path))).isDirectory()) {
      if (!pathname.endsWith('/')) return void response.writeHead(307, { location: `${pathname}/` }).end();
      path = await confinement.readable(join(path, 'index.html'));
    }
    const text = unsaved.get(path);
    if (text === undefined) await sendFile(response, path);
    else response.writeHead(200, { 'content-type': `${contentTypeOf(path)}; charset=utf-8` }).end(text);
  }

  const server = await listenOnLoopback(port, handle);
  return {
    origin: server.origin,
    close: server.close,
    async urlOf(given, text, root) {
      const path = await confinement.readable(given);
      const index = folders.findIndex((folder) => isInside(folder, path));
      if (index < 0) throw codedError('EACCES', `Cannot preview ${given}: it is outside the opened folders`);
      if (typeof text === 'string') unsaved.set(path, text);
      else unsaved.delete(path);
      if (typeof root === 'string' && isInside(folders[index]!, root))
        roots.set(index, routeOf(index, root).replace(/\/$/, ''));
      return server.origin + routeOf(index, path);
    },
  };
}
