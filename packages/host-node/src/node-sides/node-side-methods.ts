import { once } from 'node:events';
import type { RunningNodeSide, StartNodeSide } from '@shoal/runtime/hosting';
import type { Methods } from '../server/calls.js';
import { Deliveries, receiptMethods } from '../server/deliveries.js';

/** A Node side lives as long as the call that started it, which ends when its window goes away. */
export function nodeSideMethods(start: StartNodeSide): Methods {
  const sides = new Map<unknown, RunningNodeSide>();
  return {
    ...receiptMethods,
    async 'nodeSides.start'({ signal, emit }, packageName) {
      const side = await start(String(packageName));
      const id = crypto.randomUUID();
      sides.set(id, side);
      emit(id);
      if (!signal.aborted) await Promise.race([once(signal, 'abort'), side.stopped]);
      sides.delete(id);
      await side.stop();
    },
    async 'nodeSides.call'(call, id, method, boxed) {
      const side = sides.get(id);
      if (!side) throw new Error('The Node side has stopped');
      const args = (boxed as { value?: unknown }[]).map(({ value }) => value);
      const deliveries = new Deliveries(call);
      return side.call(String(method), args, call.signal, deliveries.send).finally(deliveries.release);
    },
  };
}
