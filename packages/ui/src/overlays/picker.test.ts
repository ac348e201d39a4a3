import { expect, test } from 'vitest';
import { narrow } from './picker.js';

const items = [
  { title: 'Edit: Autosave' },
  { title: 'File: Save as…' },
  { title: 'File: Save' },
  { title: 'Open', detail: 'a saved file' },
];
const titlesFor = (query: string) => narrow(items, query).map(({ title }) => title);

test('an exact title comes first, then beginnings, parts and details', () => {
  expect(titlesFor('SAVE')).toEqual(['File: Save', 'File: Save as…', 'Edit: Autosave', 'Open']);
});

test('every word has to be there, in any order, and none is a pattern', () => {
  expect([titlesFor('as file'), titlesFor('.*')]).toEqual([['File: Save as…'], []]);
});
