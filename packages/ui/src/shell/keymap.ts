import type { KeyBinding, Setting } from '@shoal/core';
import { normalizeKey } from '../keys.js';

/** The user's keys by command id. They stand in place of that command's default keys. */
export type UserKeys = Readonly<Record<string, readonly string[]>>;

/** Where the user's keys are kept. */
export const userKeys: Setting<UserKeys> = {
  id: 'workbench.keys',
  default: {},
  accepts: (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((keys) => Array.isArray(keys) && keys.every((key) => typeof key === 'string')),
};

/** The bindings in force, with normalised keys, the user's first. */
export function bindingsInForce(defaults: readonly KeyBinding[], own: UserKeys): KeyBinding[] {
  const chosen = Object.entries(own).flatMap(([command, keys]) =>
    keys.map((key) => ({ key, command, scope: defaults.find((binding) => binding.command === command)?.scope })),
  );
  const kept = defaults.filter(({ command, args }) => args?.length || !Object.hasOwn(own, command));
  return [...chosen, ...kept].map((binding) => ({ ...binding, key: normalizeKey(binding.key) }));
}

/** The key to show beside a command. */
export function keyOf(
  bindings: readonly KeyBinding[],
  command: string,
  args: readonly unknown[] = [],
): string | undefined {
  return bindings.find(
    ({ command: id, args: bound = [] }) =>
      id === command && bound.length === args.length && bound.every((arg, at) => arg === args[at]),
  )?.key;
}
