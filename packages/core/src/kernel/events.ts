/** Undoes a registration. It may be called more than once. */
export type Dispose = () => void;

/** Calls `listener` at each event, until the returned function is called. */
export type Subscribe<Event = void> = (listener: (event: Event) => void) => Dispose;

/** A source of events. */
export interface Emitter<Event = void> {
  readonly subscribe: Subscribe<Event>;
  emit(event: Event): void;
}

/** Makes an emitter. A listener that throws goes to `onError` and does not keep the others from running. */
export function createEmitter<Event = void>(onError: (error: unknown) => void = console.error): Emitter<Event> {
  const subscriptions = new Set<{ listener: (event: Event) => void }>();
  return {
    subscribe(listener) {
      const subscription = { listener };
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    },
    emit(event) {
      if (subscriptions.size === 0) return;
      for (const subscription of Array.from(subscriptions)) {
        try {
          if (subscriptions.has(subscription)) subscription.listener(event);
        } catch (error) {
          onError(error);
        }
      }
    },
  };
}
