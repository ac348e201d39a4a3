/**
 * The plugins of `set`, with those among `known` that they require or whose services they inject, however indirectly.
 * It is plain JavaScript, since a test page imports it too.
 */
export function withDeclared(set, known) {
  const candidates = [known].flat(Infinity);
  const chosen = new Set([set].flat(Infinity));
  for (const { requires = {}, inject = {}, providers = [] } of chosen) {
    const injected = [inject, ...providers.map((provider) => provider.inject ?? {})].flatMap(Object.values);
    const needed = injected.flatMap(({ kind, id }) => (kind === 'optional' ? [] : id));
    for (const other of candidates) {
      if (other.id in requires || other.provides?.some(({ id }) => needed.includes(id))) chosen.add(other);
    }
  }
  return [...chosen];
}
