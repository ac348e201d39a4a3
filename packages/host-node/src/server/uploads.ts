import { once } from 'node:events';
import { codedError } from '@shoal/core';
import { maxFileSize } from '../files/node-files.js';
import type { Methods } from './calls.js';

interface Upload {
  readonly bytes: Uint8Array;
  filled: number;
}

/** By ticket, which is random, so that all windows can share the table. */
const uploads = new Map<unknown, Upload>();

function uploadOf(ticket: unknown): Upload {
  if (!uploads.has(ticket)) throw new TypeError('A file is written from bytes');
  return uploads.get(ticket)!;
}

/** With these a window sends many bytes in pieces, which it does in order. */
export const uploadMethods: Methods = {
  /** Emits a ticket, and keeps what is sent under it until the call is cancelled. */
  async 'uploads.hold'({ signal, emit }, size) {
    if (Number(size) > 2 * maxFileSize) throw codedError('EFBIG', 'The file is too large to be written');
    const ticket = crypto.randomUUID();
    uploads.set(ticket, { bytes: new Uint8Array(Number(size)), filled: 0 });
    emit(ticket);
    await once(signal, 'abort');
    uploads.delete(ticket);
  },
  'uploads.append'(_, ticket, piece) {
    const upload = uploadOf(ticket);
    if (!(piece instanceof Uint8Array)) throw new TypeError('A file is written from bytes');
    upload.bytes.set(piece, upload.filled);
    upload.filled += piece.length;
  },
};

/** The bytes that an argument stands for: itself, or the finished upload whose ticket it is. */
export function bytesOf(content: unknown): Uint8Array {
  if (content instanceof Uint8Array) return content;
  const { bytes, filled } = uploadOf(content);
  if (filled < bytes.length) throw codedError('EIO', 'Only a part of the file has arrived');
  return bytes;
}
