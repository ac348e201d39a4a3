import type { Delivery } from '../protocol/receipts.js';
import type { Call, Methods } from './calls.js';

/** By receipt, which is random, so that all calls of all windows can share the table. */
const unconfirmed = new Map<string, () => void>();

/** The method with which the window confirms a delivery. */
export const receiptMethods: Methods = { 'receipts.confirm': (_, receipt) => unconfirmed.get(String(receipt))?.() };

/** Sends the events of one call to the window, and waits for each to be handled. */
export class Deliveries {
  readonly #call: Call;
  readonly #receipts = new Set<string>();
  #isReleased: boolean;

  constructor(call: Call) {
    this.#call = call;
    this.#isReleased = call.signal.aborted;
    call.signal.addEventListener('abort', this.release);
  }

  readonly send = (value: unknown): Promise<void> => {
    const receipt = crypto.randomUUID();
    this.#call.emit({ receipt, value } satisfies Delivery);
    if (this.#isReleased) return Promise.resolve();
    return new Promise((resolve) => {
      this.#receipts.add(receipt);
      unconfirmed.set(receipt, () => {
        unconfirmed.delete(receipt);
        this.#receipts.delete(receipt);
        resolve();
      });
    });
  };

  /** Waits for no confirmation from now on. A method calls this before it returns. */
  readonly release = (): void => {
    this.#isReleased = true;
    for (const receipt of this.#receipts) unconfirmed.get(receipt)?.();
  };
}
