/** What the window sends. A call's `id` is chosen by the window. */
export type Request =
  | { readonly type: 'call'; readonly id: number; readonly method: string; readonly args: readonly unknown[] }
  | { readonly type: 'cancel'; readonly id: number };

/** What the server sends: any number of events for a call, then its result or error. */
export type Reply =
  | { readonly type: 'event'; readonly id: number; readonly value?: unknown }
  | { readonly type: 'result'; readonly id: number; readonly value?: unknown }
  | { readonly type: 'error'; readonly id: number; readonly message: string; readonly code: string | undefined };

export const socketPath = '/api';

/** A window that calls this gets an event at each interval, and from then on gets large frames in pieces. */
export const heartbeatMethod = 'server.heartbeat';
export const heartbeatInterval = 2000;

const lengthSize = 4;

/** A frame is the length of a JSON text, that text, and then the byte arrays that were taken out of it. */
export function encodeMessage(message: Request | Reply): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = [];
  // Not a replacer for JSON.stringify, which would first let Buffer's toJSON spell out every byte.
  function detach(value: unknown): unknown {
    if (value instanceof Uint8Array) {
      attachments.push(value);
      return { $bytes: value.length };
    }
    if (Array.isArray(value)) return value.map(detach);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, detach(member)]));
  }
  const json = JSON.stringify(detach(message));
  const parts = [new TextEncoder().encode(json), ...attachments];
  const frame = new Uint8Array(parts.reduce((size, part) => size + part.length, lengthSize));
  new DataView(frame.buffer).setUint32(0, parts[0]!.length);
  let at = lengthSize;
  for (const part of parts) {
    frame.set(part, at);
    at += part.length;
  }
  return frame;
}

export function decodeMessage(frame: Uint8Array): unknown {
  let at = lengthSize + new DataView(frame.buffer, frame.byteOffset, frame.length).getUint32(0);
  return JSON.parse(
    new TextDecoder().decode(frame.subarray(lengthSize, at)),
    (_, value: { $bytes?: unknown } | null) =>
      typeof value?.$bytes === 'number' ? frame.subarray(at, (at += value.$bytes)) : value,
  );
}
