import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { WebSocketServer } from 'ws';
import { maxFileSize } from '../files/node-files.js';
import { heartbeatMethod, socketPath } from '../protocol/messages.js';
import { resumePath, sealToken } from '../protocol/resume.js';
import { answerCalls, type Methods } from './calls.js';
import { confine } from './confinement.js';
import { endWhenSilent, sendHeartbeats } from './heartbeat.js';
import { contentTypeOf, isSecret, listenOnLoopback, refuse, sendFile, urlOf } from './loopback.js';

export interface EditorServerOptions {
  readonly port: number;
  readonly token: string;
  /** Holds the built `index.html` and its assets. */
  readonly pageFolder: string;
  readonly previewOrigin: string;
  readonly methods: Methods;
  generatedFile(this: void, pathname: string): Uint8Array | undefined;
  resumeKeyFor(this: void, port: number): Uint8Array;
}

export interface EditorServer {
  readonly url: string;
  close(): Promise<void>;
}

function contentSecurityPolicy(page: string, previewOrigin: string): string {
  const importMaps = [...page.matchAll(/<script type="importmap">([^]*?)<\/script>/g)];
  const hashes = importMaps.map(([, map]) => ` 'sha256-${createHash('sha256').update(map!).digest('base64')}'`);
  return [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval'${hashes.join('')}`,
    "style-src 'self'",
    "img-src 'self' blob: data:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    `frame-src ${previewOrigin}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** Serves the page and the API to those who have the token. The page's assets are the product's own code, and need none. */
export async function startEditorServer({
  port,
  token,
  pageFolder,
  previewOrigin,
  methods,
  generatedFile,
  resumeKeyFor,
}: EditorServerOptions): Promise<EditorServer> {
  const assets = confine([], () => [pageFolder]);
  const hasToken = (request: IncomingMessage): boolean => isSecret(urlOf(request).searchParams.get('token'), token);

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('referrer-policy', 'no-referrer').setHeader('cross-origin-resource-policy', 'same-origin');
    response.setHeader('cross-origin-opener-policy', 'same-origin');
    const { pathname } = urlOf(request);
    if (pathname.startsWith('/assets/')) {
      const path = await assets.readable(join(pageFolder, pathname));
      const hasHashedName = /-[\w-]{8}\.\w+$/.test(pathname);
      return sendFile(response, path, hasHashedName ? { 'cache-control': 'max-age=31536000, immutable' } : {});
    }
    const generated = generatedFile(decodeURI(pathname));
    if (generated) return void response.writeHead(200, { 'content-type': contentTypeOf(pathname) }).end(generated);
    if (pathname === resumePath) {
      const sealed = await sealToken(token, resumeKey, urlOf(request).searchParams.get('nonce') ?? '');
      return void response.writeHead(200, { 'content-type': 'application/octet-stream' }).end(sealed);
    }
    if (!hasToken(request)) return refuse(response, 403, 'Open the whole address that shoal printed, with its token.');
    if (pathname !== '/') return refuse(response, 404, 'Not found.');
    const page = await readFile(join(pageFolder, 'index.html'), 'utf8');
    response.setHeader('content-security-policy', contentSecurityPolicy(page, previewOrigin));
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
  }

  const server = await listenOnLoopback(port, handle);
  const resumeKey = resumeKeyFor(Number(new URL(server.origin).port));
  const offered = { ...methods, 'server.resumeKey': () => resumeKey, [heartbeatMethod]: sendHeartbeats };
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 * maxFileSize });
  server.http.on('upgrade', (request: IncomingMessage, socket, head) => {
    socket.on('error', () => socket.destroy());
    const isFromOwnPage = server.admits(request) && request.headers.origin !== undefined;
    if (isFromOwnPage && request.url?.startsWith(`${socketPath}?`) && hasToken(request)) {
      sockets.handleUpgrade(request, socket, head, (client) => {
        answerCalls(client, offered);
        endWhenSilent(client, request.socket);
      });
    } else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  return {
    url: `${server.origin}/?token=${token}`,
    close() {
      for (const client of sockets.clients) client.terminate();
      return server.close();
    },
  };
}
