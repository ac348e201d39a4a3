import type { Journals } from '@shoal/core';
import type { Connection } from './connection.js';

export function remoteJournals(connection: Pick<Connection, 'call' | 'onStatus'>): Journals {
  return {
    onStatus: connection.onStatus,
    claim: (name, owner) => connection.call('journals.claim', [name, owner]),
    release: (name, owner) => connection.call('journals.release', [name, owner]),
    read: (name, offset) => connection.call('journals.read', [name, offset]),
    append: (name, owner, offset, bytes) => connection.call('journals.append', [name, owner, offset, bytes]),
  };
}
