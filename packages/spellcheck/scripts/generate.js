// Makes ES modules of Hunspell and of the English dictionary, which any bundler takes without an alias or an asset rule.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);
const notice = (...texts) => `/*!\n${texts.join('\n\n').replaceAll('*/', '* /')}\n*/\n`;

const script = readFileSync(resolve('hunspell-asm/dist/cjs/lib/browser/hunspell.js'), 'utf8');
const [wasm] = /(?<=base64,)[\w+/=]{1000,}/.exec(script);
const loader = script.slice(0, script.lastIndexOf("if (typeof exports === 'object' &&")).replace(wasm, '');
writeFileSync(
  'src/engine/hunspell/hunspell.generated.ts',
  `// @ts-nocheck
${notice(
  'Hunspell, by László Németh and others, under the MPL 1.1, the GPL 2 or the LGPL 2.1: https://hunspell.github.io',
  `Compiled by hunspell-asm.\n${readFileSync(resolve('hunspell-asm/LICENSE'), 'utf8')}`,
)}
// Handed its WebAssembly, the loader needs nothing of a browser, but it refuses to start unless it sees one.
const window = {}, document = {}, importScripts = undefined, process = undefined;
${loader}
export const startModule: (options: object) => unknown = Module;
export const wasmBase64: string = "${wasm}";
`,
);

const english = (name) => readFileSync(new URL(name, import.meta.resolve('dictionary-en')), 'utf8');
writeFileSync(
  'src/engine/hunspell/english.generated.ts',
  `${notice('The English dictionary, from SCOWL by Kevin Atkinson, as dictionary-en ships it.', english('license'))}
export const aff: string = ${JSON.stringify(english('index.aff'))};
export const dic: string = ${JSON.stringify(english('index.dic'))};
`,
);
