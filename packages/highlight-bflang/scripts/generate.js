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

// One constant for each file, so that a bundler keeps only the definitions that are used.
const constantOf = (file) => file.replace(/[.-](\w)/g, (_, letter) => letter.toUpperCase());
const constants = texts.map(([file, text]) => `const ${constantOf(file)} = ${JSON.stringify(text)};`);
const functions = heads.map(([file]) => {
  const included = [...new Map(texts).get(file).matchAll(/SYSTEM "(.*)"/g)].map(([, name]) => name);
  const includes = included.map((name) => `'${name}': ${constantOf(name)}`).join(', ');
  return `/** The language of \`${file}\`, with its includes. */
export function ${file.split('.')[0]}(options: BflangOptions = {}): LanguageSupport {
  return bflang(${constantOf(file)}, { path: '${file}', ...options, includes: { ${includes ? `${includes}, ` : ''}...options.includes } });
}`;
});
const imports = [
  "import type { LanguageSupport } from '@codemirror/language';",
  "import { bflang, type BflangOptions } from './language.js';",
];
writeFileSync('src/engine/shipped.generated.ts', `${[...imports, ...constants, ...functions].join('\n')}\n`);
