import type * as WorkerThreads from 'node:worker_threads';
import { nodeThreads, type Reply, type Request } from './protocol.js';

/**
 * Write it as `() => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })`, since Vite and webpack
 * look for those very words. During the call, both the global `Worker` and the argument suit the platform.
 */
export type StartWorker = (Worker: new (url: URL | string, options: { type: 'module' }) => object) => object;

/** The build of Shoal's own packages adds `script`: the worker with all that it imports, as one text. */
type StartWithScript = StartWorker & { readonly script?: () => Promise<{ readonly default: string }> };

/** What a browser's worker and Node's have in common. */
export interface WorkerHandle {
  send(request: Request): void;
  /** Whether Node waits for the worker before it exits. */
  setBusy(busy: boolean): void;
  end(): void;
}

interface Listeners {
  onReply(this: void, reply: Reply): void;
  onFailure(this: void, reason: string): void;
}

/** A bundler that left one worker's file behind has left them all, so the others need not ask the server. */
let areFilesMissing = false;

function openInBrowser(start: StartWithScript, { onReply, onFailure }: Listeners): WorkerHandle {
  let worker: Worker | undefined;
  let scriptUrl: string | undefined;
  let hasStarted = false;
  let hasEnded = false;

  function listenTo(started: Worker): void {
    worker = started;
    worker.onmessage = ({ data }) => {
      hasStarted = true;
      onReply(data);
    };
    worker.onerror = ({ message }) => recover(message || 'its script could not be loaded');
  }

  async function startFromScript(): Promise<void> {
    const { default: script } = await start.script!();
    if (hasEnded) return;
    scriptUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    listenTo(new Worker(scriptUrl, { type: 'module' }));
  }

  function recover(reason: string): void {
    if (hasStarted || scriptUrl || !start.script) return onFailure(reason);
    areFilesMissing = true;
    worker?.terminate();
    startFromScript().catch((error: unknown) => onFailure(String(error)));
  }

  try {
    if (areFilesMissing && start.script) recover('its file is missing');
    else listenTo(start(Worker) as Worker);
  } catch (error) {
    // The file is on another origin, or the bundle is no module and so has no `import.meta.url`.
    if (!start.script) throw error;
    recover(String(error));
  }
  return {
    send: (request) => worker!.postMessage(request),
    setBusy() {},
    end() {
      hasEnded = true;
      worker?.terminate();
      if (scriptUrl) URL.revokeObjectURL(scriptUrl);
    },
  };
}

/** Node has no global `Worker`, so it has one for the length of this call. */
function startWithGlobal(start: StartWorker, value: Parameters<StartWorker>[0]): object {
  const before = Object.getOwnPropertyDescriptor(globalThis, 'Worker');
  Reflect.defineProperty(globalThis, 'Worker', { value, configurable: true });
  try {
    return start(value);
  } finally {
    if (before) Reflect.defineProperty(globalThis, 'Worker', before);
    else Reflect.deleteProperty(globalThis, 'Worker');
  }
}

function openInNode(
  start: StartWorker,
  threads: typeof WorkerThreads,
  { onReply, onFailure }: Listeners,
): WorkerHandle {
  class NodeWorker extends threads.Worker {
    constructor(url: URL | string) {
      // The process's own flags, such as `--input-type` or a test runner's conditions, are not meant for this module.
      super(new URL(url), { execArgv: [] });
    }
  }
  const worker = startWithGlobal(start, NodeWorker) as NodeWorker;
  worker.on('message', onReply);
  worker.on('error', ({ message }) => onFailure(message));
  worker.on('exit', (status) => onFailure(`it exited with status ${status}`));
  return {
    send: (request) => worker.postMessage(request),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}

export function openWorker(start: StartWorker, listeners: Listeners): WorkerHandle {
  const threads = nodeThreads();
  return threads ? openInNode(start, threads, listeners) : openInBrowser(start, listeners);
}
