// Makes ES modules of Hunspell and of the English dictionary, which any bundler takes without an alias or an asset rule.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { writeNotices } from '../../../scripts/notices.js';

const { resolve } = createRequire(import.meta.url);
const hunspellAsm = (name) => readFileSync(resolve(`hunspell-asm/${name}`), 'utf8');
const english = (name) => readFileSync(new URL(name, import.meta.resolve('dictionary-en')), 'utf8');

const [build] = /(?<="hunspell-version": ")[^"]+/.exec(hunspellAsm('package.json'));
const works = {
  hunspell: {
    title: 'Hunspell (MPL 1.1, GPL 2 or later, or LGPL 2.1 or later)',
    text: `Hunspell is by László Németh and others, and derives from Kevin Hendricks's MySpell.
It is here as the WebAssembly that hunspell-asm ships, unchanged (build ${build}).
Its source code is available under the Mozilla Public License 1.1 (https://www.mozilla.org/MPL/1.1/), or at your
choice under the GNU GPL 2 or later or the GNU LGPL 2.1 or later, at https://github.com/hunspell/hunspell.`,
  },
  loader: { title: 'hunspell-asm, which compiled Hunspell (MIT)', text: hunspellAsm('LICENSE') },
  english: { title: 'The English dictionary, from SCOWL, as dictionary-en ships it', text: english('license') },
};
writeNotices(Object.values(works));

/** The notice is at the top of the module too, in the kind of comment that bundlers can keep. */
function writeModule(name, { title, text }, code) {
  const notice = `/*!\n${title}\n\n${text.replaceAll('*/', '* /')}\n*/`;
  writeFileSync(`src/engine/hunspell/${name}.generated.ts`, `// @ts-nocheck\n${notice}\n${code}\n`);
}

const script = hunspellAsm('dist/cjs/lib/browser/hunspell.js');
const [wasm] = /(?<=base64,)[\w+/=]{1000,}/.exec(script);
const loader = script.slice(0, script.lastIndexOf("if (typeof exports === 'object' &&")).replace(wasm, '');
writeModule('binary', works.hunspell, `export const wasmBase64: string = "${wasm}";`);
writeModule(
  'hunspell',
  works.loader,
  `// Handed its WebAssembly, the loader needs nothing of a browser, but it refuses to start unless it sees one.
const window = {}, document = {}, importScripts = undefined, process = undefined;
${loader}
export const startModule: (options: object) => unknown = Module;`,
);
writeModule(
  'english',
  works.english,
  `export const aff: string = ${JSON.stringify(english('index.aff'))};
export const dic: string = ${JSON.stringify(english('index.dic'))};`,
);
