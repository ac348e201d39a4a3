import { expect, test } from 'vitest';
import { PatternEngine } from './pattern-engine.js';
import type { PatternNode } from './pattern-tree.js';
import { WordTrie } from '../rules/word-trie.js';

const char = (text: string): PatternNode => ({ kind: 'char', code: text.charCodeAt(0) });
const sequence = (...items: PatternNode[]): PatternNode => ({ kind: 'sequence', items });
const repeat = (body: PatternNode, min = 1, max = Infinity): PatternNode => ({ kind: 'repeat', body, min, max });
const lineOf = (text: string) => ({ text, from: 0, to: text.length, startsLine: true, endsLine: true });
const newEngine = () => new PatternEngine({ word: '[a-z]', longest: false });

test('nested repetition, which is exponential elsewhere, still finds its match', () => {
  const engine = newEngine();
  const pattern = engine.compile(sequence(repeat(repeat(char('a'))), char('b')));
  const line = lineOf(`${'a'.repeat(90_000)} aab`);
  engine.beginLine(line);
  expect([pattern.find(line, 0), pattern.start, pattern.end]).toEqual([true, 90_001, 90_004]);
});

test('a pattern that runs out of steps leaves some for the others, and gets new ones on the next line', () => {
  const engine = newEngine();
  const group: PatternNode = { kind: 'capture', group: '1', body: repeat(char('a')) };
  const greedy = engine.compile(sequence(repeat(group), { kind: 'backReference', group: '1' }, char('b')));
  const modest = engine.compile(char('b'));
  const results = [`${'a'.repeat(100)} aab`, 'aab'].map(lineOf).map((line) => {
    engine.beginLine(line);
    return [greedy.find(line, 0), modest.find(line, 0)];
  });
  expect(results).toEqual([
    [false, true],
    [true, true],
  ]);
});

test('counted repetition that would fill the memory is refused', () => {
  const huge = repeat(repeat(sequence(), 1e6, 1e6), 1e6, 1e6);
  expect(() => newEngine().compile(huge)).toThrow('more than 50000 parts');
});

test('a word trie folds case one character at a time, and takes the later of two equal words', () => {
  const trie = new WordTrie(['é', 'straße', 'É'], true);
  expect(['é', 'STRAßE', 'STRASSE', 'str'].map((word) => trie.indexOf(word, 0, word.length))).toEqual([2, 1, -1, -1]);
});
