import { paced, type ServerTransport } from './transport.js';

/** Answers the server's requests and takes its notifications, by method. */
export type Handlers = Readonly<Record<string, (params: never) => unknown>>;

export interface RequestOptions {
  readonly signal?: AbortSignal | undefined;
  /** In milliseconds. */
  readonly timeLimit?: number;
}

interface Message {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string; readonly data?: unknown } | null;
}

const methodNotFound = -32601;
const internalError = -32603;
const defaultTimeLimit = 30_000;
/** A server that has left this many messages unread is taken to hang. */
const mostUnsent = 5000;
/** A server that is silent for this long after a request is shown as not answering. */
const patience = 3000;

export const errorOf = (cause: unknown): Error => (cause instanceof Error ? cause : new Error(String(cause)));

/** One end of a JSON-RPC connection. Nothing here waits for the server but the promise of a request. */
export class Endpoint {
  /** Settles with the reason when the line has ended. */
  readonly ended: Promise<Error>;
  /** A request has been waiting for a while, and the server has said nothing since. */
  isSilent = false;
  readonly #transport: ServerTransport;
  readonly #handlers: Handlers;
  readonly #events: { log(text: string): void; onSilence(): void };
  readonly #awaited = new Map<unknown, (outcome: Message | Error) => void>();
  #announceEnd!: (reason: Error) => void;
  #reason: Error | undefined;
  #closing: Promise<void> | undefined;
  #sending: Promise<void> = Promise.resolve();
  readonly #reading = new AbortController();
  #silenceTimer: ReturnType<typeof setTimeout> | undefined;
  #unsent = 0;
  #lastId = 0;

  constructor(transport: ServerTransport, handlers: Handlers, events: { log(text: string): void; onSilence(): void }) {
    this.#transport = transport;
    this.#handlers = handlers;
    this.#events = events;
    this.ended = new Promise((resolve) => (this.#announceEnd = resolve));
    void this.#read()
      .catch(errorOf)
      .then((reason) => this.close(reason));
  }

  /** Rejects with the `code` and `data` of the server's error. One that is given up on is cancelled in the server. */
  request(method: string, params?: unknown, options: RequestOptions = {}): Promise<unknown> {
    const { signal, timeLimit = defaultTimeLimit } = options;
    return new Promise((resolve, reject) => {
      if (this.#reason) throw this.#reason;
      signal?.throwIfAborted();
      const id = ++this.#lastId;
      const settle = (outcome: Message | Error): void => {
        this.#awaited.delete(id);
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        if (outcome instanceof Error) reject(outcome);
        else if (!outcome.error) resolve(outcome.result ?? null);
        else reject(Object.assign(new Error(), outcome.error, { name: 'ResponseError' }));
      };
      const giveUp = (reason: unknown): void => {
        settle(errorOf(reason));
        this.notify('$/cancelRequest', { id });
      };
      const abort = (): void => giveUp(signal!.reason);
      const timer = setTimeout(
        () => giveUp(`it did not answer ${method} within ${timeLimit / 1000} seconds`),
        timeLimit,
      );
      signal?.addEventListener('abort', abort);
      this.#awaited.set(id, settle);
      this.#silenceTimer ??= setTimeout(() => this.#setSilent(true), patience);
      this.#send({ id, method, params });
    });
  }

  notify(method: string, params?: unknown): void {
    this.#send({ method, params });
  }

  /** Fails the open requests, and closes the transport. */
  close(reason: Error = new Error('it has stopped')): Promise<void> {
    this.#reading.abort();
    if (this.#closing) return this.#closing;
    this.#reason = reason;
    clearTimeout(this.#silenceTimer);
    for (const settle of this.#awaited.values()) settle(reason);
    this.#announceEnd(reason);
    const closeTransport = async (): Promise<void> => this.#transport.close();
    return (this.#closing = closeTransport().catch((error: unknown) => this.#events.log(errorOf(error).message)));
  }

  #send(message: Message): void {
    if (this.#reason) return;
    if (++this.#unsent > mostUnsent) return void this.close(new Error('it does not read its input'));
    this.#sending = this.#sending
      .then(async () => {
        if (!this.#reason) await this.#transport.send({ jsonrpc: '2.0', ...message });
        this.#unsent--;
      })
      .catch((error: unknown) => this.close(errorOf(error)));
  }

  async #read(): Promise<undefined> {
    for await (const received of paced(this.#transport.messages, this.#reading.signal)) {
      if (this.#reason) break;
      const message = (received ?? {}) as Message;
      clearTimeout(this.#silenceTimer);
      this.#silenceTimer = undefined;
      this.#setSilent(false);
      if (typeof message.method === 'string') void this.#handle(message.method, message);
      else this.#awaited.get(message.id)?.(message);
    }
  }

  async #handle(method: string, { id, params }: Message): Promise<void> {
    const reply = (answer: Message): void => {
      if (id !== undefined && id !== null) this.#send({ id, ...answer });
    };
    if (!Object.hasOwn(this.#handlers, method)) {
      return reply({ error: { code: methodNotFound, message: `Unknown method ${method}` } });
    }
    try {
      reply({ result: (await this.#handlers[method]!(params as never)) ?? null });
    } catch (error) {
      const { message } = errorOf(error);
      this.#events.log(`Cannot handle ${method}: ${message}`);
      reply({ error: { code: internalError, message } });
    }
  }

  #setSilent(isSilent: boolean): void {
    if (this.isSilent === isSilent) return;
    this.isSilent = isSilent;
    this.#events.onSilence();
  }
}
