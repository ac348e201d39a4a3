import { decodeFile } from '@shoal/text';
import { expect, test } from 'vitest';
import { decodeDocument } from './decode-document.js';
import { splitLines } from './line-endings.js';

const lines = (ending: string, count = 5000): string => `${'The tide comes in. '.repeat(4)}${ending}`.repeat(count);
const latin = '<meta charset="iso-8859-1">';

test.each(
  Object.entries({
    'byte order marks at the start of each line': Buffer.from(`\ufeff${lines('🐟\n\ufeff')}`),
    'a few odd line ends': Buffer.from(`${lines('\r\n')}a\nb\r${lines('\r\n')}end`),
    'other line ends at its start': Buffer.from(lines('\n', 1000) + lines('\r\n')),
    'an invalid byte at its end': Buffer.from(`${lines('\n')}café`, 'latin1'),
    'ASCII that declares a charset': Buffer.from(latin + lines('\n')),
    'UTF-8 behind a false declaration': Buffer.from(`${latin}${lines('\n')}café`),
    'UTF-16 without a mark': Buffer.from(lines('\n'), 'utf16le'),
  }),
)('a long file with %s is read as it would be in one piece', async (_, bytes) => {
  const { text, ...format } = await decodeFile(bytes, { name: 'a.html' });
  const { doc: wanted, ...endings } = splitLines(text);
  const { doc, ...rest } = await decodeDocument(bytes, { name: 'a.html' });
  expect(doc.eq(wanted)).toBe(true);
  expect(rest).toEqual({ ...format, ...endings });
});
