import { expect, test } from 'vitest';
import { makeHome, runShoal } from '../apps/demo/e2e/shoal-process.js';

test('the command line reads old pages as a browser does, and tells undeclared text by its look', async () => {
  const file = (ascii: string, hex: string) => Buffer.concat([Buffer.from(ascii), Buffer.from(hex, 'hex')]);
  const files = {
    'club.html': file('<title>Coding club: spring</title><meta charset="windows-1251"><p>', 'f1f0e5e4e0'),
    'korean.html': file('<meta charset="euc-kr"><p>', '8c63'),
    'mac.xml': file('<?xml version="1.0" encoding="MacCyrillic"?><note>', '8feee5e7e4'),
    'gbk.txt': file('', 'd6dcc4a9ced2c3c7b4f2cbe3c8a5b3c7cde2b5c4c9bdc9cfd7dfd2bbd7dfa1a3'),
  };
  const { stdout, stderr } = await runShoal(makeHome(files), ['highlight', '--format=html', ...Object.keys(files)]);
  expect(stderr).toBe('');
  for (const text of ['среда', '똠', 'Поезд', '周末我们打算去城外的山上走一走。']) expect(stdout).toContain(text);
});
