import { nodeThreads, type Reply, type Request } from './protocol.js';

/**
 * Write it as `(Worker) => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })`.
 * Vite looks for those very words, and the argument is the class that suits the platform.
 */
export type StartWorker = (Worker: new (url: URL | string, options: { type: 'module' }) => object) => object;

/** What a browser's worker and Node's have in common. */
export interface WorkerHandle {
  send(request: Request): void;
  /** Whether Node waits for the worker before it exits. */
  setBusy(busy: boolean): void;
  end(): void;
}

export function openWorker(
  start: StartWorker,
  onReply: (reply: Reply) => void,
  onFailure: (reason: string) => void,
): WorkerHandle {
  const threads = nodeThreads();
  if (!threads) {
    const worker = start(Worker) as Worker;
    worker.onmessage = ({ data }) => onReply(data);
    worker.onerror = ({ message }) => onFailure(message || 'its script could not be loaded');
    return { send: (request) => worker.postMessage(request), setBusy() {}, end: () => worker.terminate() };
  }

  class NodeWorker extends threads.Worker {
    constructor(url: URL | string) {
      // The process's own flags, such as `--input-type` or a test runner's conditions, are not meant for this module.
      super(new URL(url), { execArgv: [] });
    }
  }
  const worker = start(NodeWorker) as NodeWorker;
  worker.on('message', onReply);
  worker.on('error', ({ message }) => onFailure(message));
  worker.on('exit', (status) => onFailure(`it exited with status ${status}`));
  return {
    send: (request) => worker.postMessage(request),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}
