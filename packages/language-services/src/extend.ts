import { defineExtensionPoint, type ExtensionPoint } from '@shoal/core';
import type { ServerTransport } from './engine/lsp/connection/transport.js';

export { webSocketTransport, workerTransport } from './engine/lsp/connection/message-transports.js';
export type { ServerTransport };

/** A language server, with either a `command` or `connect`. One is started for each opened folder that needs it. */
export interface LanguageServer {
  /** Names it in the status bar and beside its problems. */
  readonly title: string;
  /** A document gets the first server by rank that is available. Those of the preferences come after all others. */
  readonly rank?: number;
  /** The endings of the files that it serves, with their dots. A name without one goes by its document's language. */
  readonly extensions: readonly string[];
  /** What the protocol calls the language. By default it follows from each file's ending. */
  readonly languageId?: string;
  /** A program that speaks on its standard streams, and its arguments. It is offered if it is installed. */
  readonly command?: readonly string[];
  /** Reaches a server in another way. It is called again for each restart. */
  connect?(folder: string): ServerTransport | Promise<ServerTransport>;
  /** Sent with `initialize`. */
  readonly initializationOptions?: unknown;
  /** What the server's questions about its configuration are answered from, as nested objects. */
  readonly settings?: unknown;
}

/** The language servers that plugins bring. */
export const languageServers: ExtensionPoint<LanguageServer> = defineExtensionPoint('shoal.languageServers', {
  title: 'string',
  extensions: ['string'],
  'command?': ['string'],
  'connect?': 'function',
});
