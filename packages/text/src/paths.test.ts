import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as own from './paths.js';

const paths = { ...own };
const name = fc.constantFrom('a', 'b c', '.', '..', 'x\\y', '\\', 'C:', '-r', 'a\nb', '"', '.d');
const path = fc
  .tuple(fc.constantFrom('', '/'), fc.array(name, { maxLength: 5 }), fc.constantFrom('', '/'))
  .map(([start, names, end]) => start + names.join('/') + (names.length > 0 ? end : ''));

test.each(['isAbsolute', 'normalize', 'dirname', 'basename'] as const)('%s agrees with Node on POSIX paths', (job) => {
  fc.assert(
    fc.property(path, (one) => {
      expect(paths[job](one)).toBe(posix[job](one));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each(['join', 'resolve', 'relative'] as const)('%s agrees with Node on POSIX paths', (job) => {
  fc.assert(
    fc.property(path, path, (a, b) => {
      expect(paths[job](a, b)).toBe(posix[job](a, b));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('on Windows a backslash parts names, and drives and shares are roots', async () => {
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('process', { ...process, platform: 'win32', cwd: () => 'C:\\site' });
  vi.resetModules();
  const { dirname, join, relative, resolve } = await import('./paths.js');
  expect(resolve('css\\..\\index.html')).toBe('C:/site/index.html');
  expect(dirname('C:/site')).toBe('C:/');
  expect(dirname('C:/')).toBe('C:/');
  expect(join('\\\\server\\share', 'a')).toBe('//server/share/a');
  expect(relative('C:/site', 'D:/photos')).toBe('D:/photos');
});
