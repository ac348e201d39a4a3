import type { Connection } from './connection.js';

/** More bytes than this go to the server in pieces, so that they are not copied whole and other calls get in between. */
const pieceSize = 1024 * 1024;
const piecesOnTheirWay = 4;

/** Calls `use` with what stands for the bytes in a call: themselves, or the ticket under which the server has them. */
export async function withUpload<Result>(
  connection: Connection,
  bytes: Uint8Array,
  use: (content: Uint8Array | string) => Promise<Result>,
): Promise<Result> {
  if (bytes.length <= pieceSize) return use(bytes);
  const controller = new AbortController();
  try {
    const ticket = await new Promise((onEvent, fail) => {
      connection.call('uploads.hold', [bytes.length], { signal: controller.signal, onEvent }).catch(fail);
    });
    let next = 0;
    async function sendPieces(): Promise<void> {
      while (next < bytes.length && !controller.signal.aborted)
        await connection.call('uploads.append', [ticket, bytes.subarray(next, (next += pieceSize))]);
    }
    await Promise.all(Array.from({ length: piecesOnTheirWay }, sendPieces));
    return await use(ticket as string);
  } finally {
    controller.abort();
  }
}
