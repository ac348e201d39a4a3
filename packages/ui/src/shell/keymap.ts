import type { Contributions, KeyBinding, Setting } from '@shoal/core';
import { normalizeKey, platformKeyOf } from '../keys.js';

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

/** The contributed bindings, with conditions that cannot throw and that are not met if they make no sense. */
export function guardedBindings({ items, call }: Contributions<KeyBinding>): KeyBinding[] {
  const expected = { what: 'The condition of a key', accepts: (met: unknown) => typeof met === 'boolean' };
  return items.map((binding) =>
    binding.when === undefined
      ? binding
      : { ...binding, when: () => call(binding, () => binding.when!(), expected) ?? false },
  );
}

/** The bindings in force, with this platform's keys, normalised, the user's first. */
export function bindingsInForce(defaults: readonly KeyBinding[], own: UserKeys): KeyBinding[] {
  const chosen = Object.entries(own).flatMap(([command, keys]) => {
    const { scope, when } = defaults.find((binding) => binding.command === command) ?? {};
    return keys.map((key) => ({ key: normalizeKey(key), command, scope, when }));
  });
  const kept = defaults.flatMap((binding) => {
    const key = platformKeyOf(binding);
    const isReplaced = !binding.args?.length && Object.hasOwn(own, binding.command);
    return key === undefined || isReplaced ? [] : { ...binding, key };
  });
  return [...chosen, ...kept];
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
