/**
 * What a value has to look like: what `typeof` says of it, an array with the shape of its items, or an object with the
 * shapes of its members. A member whose name ends in `?` may be missing. An example is `{ id: 'string', 'args?': [] }`.
 */
export type Shape = string | readonly Shape[] | { readonly [member: string]: Shape };

const mustBe = (path: string, kind: string): string => `${path ? `"${path}"` : 'it'} must be ${kind}`;

/** Says how a value departs from a shape, or gives `undefined` if it does not. */
export function misfitOf(value: unknown, shape: Shape, path = ''): string | undefined {
  if (typeof shape === 'string') return typeof value === shape ? undefined : mustBe(path, `a ${shape}`);
  let misfit: string | undefined;
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) return mustBe(path, 'an array');
    if (shape[0]) value.some((item, index) => (misfit = misfitOf(item, shape[0] as Shape, `${path}[${index}]`)));
    return misfit;
  }
  if (!value || typeof value !== 'object') return mustBe(path, 'an object');
  for (const key of Object.keys(shape)) {
    const name = key.endsWith('?') ? key.slice(0, -1) : key;
    const member = (value as Record<string, unknown>)[name];
    if (name !== key && (member === undefined || member === null)) continue;
    misfit ??= misfitOf(member, (shape as Record<string, Shape>)[key]!, path ? `${path}.${name}` : name);
  }
  return misfit;
}
