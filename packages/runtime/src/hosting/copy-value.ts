/**
 * Copies a value as the way between window and server would, and refuses one that would not arrive as it was sent. A Node
 * side thus behaves in a test and on the command line as it does behind a window.
 */
export function copyValue(value: unknown, place: string): unknown {
  if (value === null || value === undefined || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return Array.from(value, (member) => copyValue(member ?? null, place));
  if (isPlainObject(value)) {
    const entries = Object.entries(value).filter(([, member]) => member !== undefined);
    return Object.fromEntries(entries.map(([key, member]) => [key, copyValue(member, place)]));
  }
  const found = typeof value === 'number' ? value : `a value of the type ${(value as object).constructor?.name}`;
  throw new TypeError(`${place} holds ${found}, but only JSON values and Uint8Arrays can be sent`);
}

function isPlainObject(value: unknown): value is object {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}
