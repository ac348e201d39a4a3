import type { KeyBinding } from '@shoal/core';

/** What a {@link KeyDispatcher} asks about the bindings that fit a key press. */
export interface BindingHandler {
  /** Whether the binding could run now. */
  applies(binding: KeyBinding): boolean;
  /** Runs its command. False means that the command declined. */
  run(binding: KeyBinding): boolean;
}

/** Finds the binding for each key press, and remembers a sequence that has been begun. */
export class KeyDispatcher {
  /** The keys of a sequence so far, while more are awaited. */
  pending: string | undefined;

  /**
   * Takes one press, as the normalised keys that it can stand for. Bindings are tried in order, whether they end with
   * this press or go on. The result says whether the press is used up, as one that breaks a sequence off is too.
   */
  press(keys: readonly string[], bindings: readonly KeyBinding[], handler: BindingHandler): boolean {
    const begun = this.pending;
    this.pending = undefined;
    for (const key of keys) {
      const typed = begun ? `${begun} ${key}` : key;
      for (const binding of bindings) {
        if (!binding.key.startsWith(typed)) continue;
        const goesOn = binding.key[typed.length] === ' ';
        if ((!goesOn && binding.key !== typed) || !handler.applies(binding)) continue;
        if (goesOn) this.pending = typed;
        if (goesOn || handler.run(binding)) return true;
      }
    }
    return begun !== undefined && keys.length > 0;
  }
}
