import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { codedError, codeOf } from '@shoal/core';
import { systemPath } from '@shoal/text/system-path';
import { lookup } from 'mrmime';

/** An HTTP server that only this computer can reach. */
export interface LoopbackServer {
  readonly http: Server;
  readonly origin: string;
  /** Whether a request is addressed to a loopback name, and does not come from a page of another origin. */
  admits(request: IncomingMessage): boolean;
  close(): Promise<void>;
}

export const newSecret = (): string => randomBytes(24).toString('base64url');

export function isSecret(given: string | null | undefined, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

export const urlOf = (request: IncomingMessage): URL => new URL(`http://host${request.url}`);

export function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
}

export const contentTypeOf = (path: string): string => lookup(path) ?? 'text/plain';

export async function sendFile(
  response: ServerResponse,
  path: string,
  headers: Record<string, string> = {},
): Promise<void> {
  const stats = await stat(systemPath(path));
  if (!stats.isFile()) throw codedError('ENOENT', 'Not a file');
  response.writeHead(200, { ...headers, 'content-type': contentTypeOf(path), 'content-length': stats.size });
  await pipeline(createReadStream(systemPath(path)), response);
}

/** The port is not checked, since a tunnel such as `ssh -L` brings the server to another. */
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

// A page on another site can point a name of its own at 127.0.0.1, but cannot forge these two headers.
const admits = ({ headers: { host = '', origin } }: IncomingMessage): boolean =>
  loopbackHost.test(host) && (origin === undefined || origin === `http://${host}`);

export async function listenOnLoopback(
  port: number,
  handle: (request: IncomingMessage, response: ServerResponse) => Promise<void>,
): Promise<LoopbackServer> {
  const http = createServer((request, response) => {
    response.setHeader('x-content-type-options', 'nosniff').setHeader('cache-control', 'no-store');
    if (!admits(request)) return refuse(response, 403, 'This server answers only its own pages.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Method not allowed.');
    handle(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else if (codeOf(error) === 'EACCES') refuse(response, 403, 'Forbidden.');
      else refuse(response, 404, 'Not found.');
    });
  });
  await once(http.listen(port, '127.0.0.1'), 'listening');
  const bound = (http.address() as AddressInfo).port;
  return {
    http,
    admits,
    origin: new URL(`http://127.0.0.1:${bound}`).origin,
    async close() {
      http.close().closeAllConnections();
      await once(http, 'close');
    },
  };
}
