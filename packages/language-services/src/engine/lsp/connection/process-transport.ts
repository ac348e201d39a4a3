import type { ChildProcess } from '@shoal/core';
import { frame, readFrames } from './framing.js';
import { paced, type ServerTransport } from './transport.js';

/** Not every browser can iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next; !(next = await reader.read()).done;) yield next.value;
}

/** Speaks to a program on its standard streams, and hands its standard error to `log`. */
export function processTransport(child: ChildProcess, log: (text: string) => void): ServerTransport {
  const writer = child.stdin.getWriter();
  const closing = new AbortController();

  async function followErrors(): Promise<void> {
    const decoder = new TextDecoder();
    for await (const chunk of paced(chunksOf(child.stderr), closing.signal))
      log(decoder.decode(chunk, { stream: true }));
  }
  followErrors().catch(() => {});

  async function* messages(): AsyncGenerator {
    yield* readFrames(chunksOf(child.stdout));
    // A program that has closed its output is of no more use, even if it goes on running.
    const timer = setTimeout(child.stop, 1000);
    const { ending, status } = await child.ended;
    clearTimeout(timer);
    if (ending === 'exited') throw new Error(`it exited with status ${status}`);
    if (ending === 'disconnected') throw Object.assign(new Error('the Shoal server is gone'), { code: 'EOFFLINE' });
  }

  async function close(): Promise<void> {
    await child.stop();
    closing.abort();
  }

  // A write fails when the program has ended, and the end of its output tells more about that.
  return { messages: messages(), send: (message) => writer.write(frame(message)).catch(() => {}), close };
}
