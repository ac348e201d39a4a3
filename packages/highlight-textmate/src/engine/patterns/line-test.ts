import { LineBuffer } from './line.js';
import { PatternPool, PatternSet } from './pattern-set.js';

/** Like a `RegExp`, but it cannot run for long. */
export interface LineTest {
  test(this: void, line: string): boolean;
}

const maxLength = 1000;
/** A test may be asked about thousands of lines at once, so one that keeps running out of steps is given up for good. */
const maxExhaustions = 50;
const line = new LineBuffer();

/** Tests the first 1,000 characters of a line with an Oniguruma pattern. A faulty pattern matches nothing. */
export function lineTest(source: string): LineTest {
  let exhaustions = 0;
  let patterns: PatternSet | undefined;
  return {
    test(text) {
      if (exhaustions >= maxExhaustions) return false;
      if (!patterns) {
        const pool = new PatternPool();
        patterns = new PatternSet([pool.get(source)], pool);
      }
      line.read(text, 0, Math.min(text.length, maxLength), false, 200_000);
      line.startsText = true;
      const isFound = patterns.find(line, 0) >= 0;
      if (line.fuel < line.share) exhaustions++;
      return isFound;
    },
  };
}

/** Writes a pattern of JavaScript for Oniguruma, which gives more signs a meaning between brackets. */
export const fromJavaScript = (source: string): string =>
  source.replace(/\\[^]|\[(\^?)((?:\\[^]|[^\\\]])*)\]/g, (whole, negation?: string, members?: string) => {
    if (members === undefined) return whole;
    if (members === '') return negation ? '[\\s\\S]' : '(*FAIL)';
    const escape = (part: string): string => (part.length === 1 ? `\\${part}` : part.replace(/^(\\\w)-$/, '$1\\-'));
    return `[${negation}${members.replace(/\\[dsw]-|\\[^]|[[&]|-(?=\\[dsw])/gi, escape)}]`;
  });
