// Writes the sources that are made from other files: the pattern parser, and the definitions as strings.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildParserFile } from '@lezer/generator';

const { parser } = buildParserFile(readFileSync('src/pattern.grammar', 'utf8'), { typeScript: true });
writeFileSync('src/pattern-parser.generated.ts', parser.replace('const parser =', 'const parser: LRParser ='));

const texts = readdirSync('definitions').map((name) => [name, readFileSync(`definitions/${name}`, 'utf8')]);
writeFileSync(
  'src/definitions.generated.ts',
  `export const ownFiles: Readonly<Record<string, string>> = ${JSON.stringify(Object.fromEntries(texts))};\n`,
);
