// Writes the sources that are made from other files: the pattern parser, and the definitions as strings.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildParserFile } from '@lezer/generator';

const { parser } = buildParserFile(readFileSync('src/engine/compiling/pattern.grammar', 'utf8'), { typeScript: true });
writeFileSync(
  'src/engine/compiling/pattern-parser.generated.ts',
  parser.replace('const parser =', 'const parser: LRParser ='),
);

function writeTable(file, name, entries) {
  const table = JSON.stringify(Object.fromEntries(entries));
  writeFileSync(
    `src/plugin/${file}.generated.ts`,
    `export const ${name}: Readonly<Record<string, string>> = ${table};\n`,
  );
}

const texts = readdirSync('definitions').map((name) => [name, readFileSync(`definitions/${name}`, 'utf8')]);
writeTable('definitions', 'ownFiles', texts);
// All that start-up needs.
const heads = texts.flatMap(([name, text]) => /<bflang [^]*<\/header>/.exec(text)?.map((head) => [name, head]) ?? []);
writeTable('headers', 'ownHeaders', heads);
