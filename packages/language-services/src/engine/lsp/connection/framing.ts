// On a stream, each message is some header lines, an empty line, and as many bytes of JSON as `Content-Length` says.
import { largestMessage } from './transport.js';

const longestHeader = 8192;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function frame(message: object): Uint8Array {
  const json = JSON.stringify(message);
  return encoder.encode(`Content-Length: ${encoder.encode(json).length}\r\n\r\n${json}`);
}

const notAMessage = (text: string): Error =>
  new Error(`it printed something that is not a message: ${text.trim().slice(0, 200)}`);

function lengthIn(header: string): number {
  const length = Number(/^content-length: *(\d+)/im.exec(header)?.[1]);
  if (Number.isNaN(length)) throw notAMessage(header);
  if (length > largestMessage) throw new Error(`it sent a message of ${length} bytes; the limit is ${largestMessage}`);
  return length;
}

/** The messages in a stream of bytes, however that is cut into chunks. */
export async function* readFrames(chunks: AsyncIterable<Uint8Array>): AsyncGenerator {
  let header = '';
  let body: Uint8Array | undefined;
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      if (body) {
        const part = chunk.subarray(at, at + body.length - filled);
        body.set(part, filled);
        at += part.length;
        filled += part.length;
      } else {
        const byte = chunk[at++]!;
        header += String.fromCharCode(byte);
        if (header.length > longestHeader) throw notAMessage(header);
        if (byte !== 10 || !header.endsWith('\r\n\r\n')) continue;
        [body, filled, header] = [new Uint8Array(lengthIn(header)), 0, ''];
      }
      if (filled < body.length) continue;
      yield JSON.parse(decoder.decode(body));
      body = undefined;
    }
  }
}
