// A browser shows a WebSocket message only when all of it has arrived, so a large one on a slow line would look like a
// stalled server. It is therefore sent as a text message with its size, followed by its bytes in small messages.

const pieceSize = 64 * 1024;

export function* splitFrame(frame: Uint8Array): Generator<string | Uint8Array> {
  if (frame.length > pieceSize) yield String(frame.length);
  for (let at = 0; at < frame.length; at += pieceSize) yield frame.subarray(at, at + pieceSize);
}

/** Gives the function that takes each message of one socket, and calls `receive` with each whole frame. */
export function joinFrames(receive: (frame: Uint8Array) => void): (message: string | ArrayBuffer) => void {
  let frame: Uint8Array | undefined;
  let filled = 0;
  return (message) => {
    if (typeof message === 'string') {
      frame = new Uint8Array(Number(message));
      filled = 0;
    } else if (frame) {
      frame.set(new Uint8Array(message), filled);
      filled += message.byteLength;
      if (filled < frame.length) return;
      const whole = frame;
      frame = undefined;
      receive(whole);
    } else receive(new Uint8Array(message));
  };
}
