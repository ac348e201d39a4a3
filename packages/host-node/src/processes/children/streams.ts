import { codedError } from '@shoal/core';

/** The writing end of a program's output stream. */
export interface OutputQueue {
  readonly stream: ReadableStream<Uint8Array>;
  /** Settles when there is room for more. Once the reader has cancelled, bytes are dropped. */
  push(bytes: Uint8Array): Promise<void>;
  close(this: void): void;
}

/** How many bytes may wait for the reader before the program is held up. */
const highWaterMark = 64 * 1024;

export function outputQueue(): OutputQueue {
  const waiting: (() => void)[] = [];
  const release = (): void => waiting.splice(0).forEach((resolve) => resolve());
  let controller!: ReadableStreamDefaultController<Uint8Array>;
  let isOpen = true;
  const stream = new ReadableStream<Uint8Array>(
    {
      start: (given) => void (controller = given),
      pull: release,
      cancel() {
        isOpen = false;
        release();
      },
    },
    new ByteLengthQueuingStrategy({ highWaterMark }),
  );
  return {
    stream,
    async push(bytes) {
      if (!isOpen) return;
      controller.enqueue(bytes);
      if (controller.desiredSize! <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    },
    close() {
      if (isOpen) controller.close();
      isOpen = false;
      release();
    },
  };
}

export const inputClosed = (program: string): Error => codedError('EPIPE', `${program} no longer reads its input`);

/** What the server tells the window of a child: first that it has started, then its output. No bytes end a stream. */
export type ChildEvent =
  { readonly id: string } | { readonly stream: 'stdout' | 'stderr'; readonly bytes?: Uint8Array };
