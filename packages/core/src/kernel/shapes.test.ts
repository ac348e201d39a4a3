import { expect, test } from 'vitest';
import { misfitOf } from './shapes.js';

const shape = { id: 'string', 'args?': [], 'fields?': [{ name: 'string' }] };

test.each([
  [{ id: 'a' }, undefined],
  [{ id: 'a', args: null, fields: [], more: 1 }, undefined],
  [null, 'it must be an object'],
  [{}, '"id" must be a string'],
  [{ id: 'a', args: 'b' }, '"args" must be an array'],
  [{ id: 'a', fields: [{ name: 'b' }, { name: 1 }] }, '"fields[1].name" must be a string'],
])('%j has the misfit %s', (value, misfit) => {
  expect(misfitOf(value, shape)).toBe(misfit);
});
