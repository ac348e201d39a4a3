import type { Contributions } from '@shoal/core';
import { proseOfKind } from '../engine/prose/known-kinds.js';
import type { Prose } from '../engine/prose/prose.js';
import type { SpelledFile, SpellingFilter } from './filters.js';

const what = 'A spelling filter';
const rangesShape = [{ from: 'number', to: 'number' }];

function contributedFilter(file: SpelledFile, { items, call }: Contributions<SpellingFilter>): Prose | undefined {
  const filter = items.find((item) => call(item, () => item.claims(file), { what }));
  if (!filter) return undefined;
  const ranges: Prose['ranges'] = (...args) =>
    call(filter, () => filter.ranges(...args), { what, shape: rangesShape }) ?? [];
  return { ranges, decodeEntities: filter.decodeEntities, readsTree: filter.readsTree };
}

/** The filter for a file, or `undefined` if its language decides. */
export function filterFor(file: SpelledFile, contributed?: Contributions<SpellingFilter>): Prose | undefined {
  return (contributed && contributedFilter(file, contributed)) ?? proseOfKind(file.name, file.language);
}
