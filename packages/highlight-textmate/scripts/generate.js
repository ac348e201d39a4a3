// Writes a module for each shipped grammar and theme, the tables that list them, and their notices.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as tmGrammars from 'tm-grammars';
import * as tmThemes from 'tm-themes';
import { writeNotices } from '../../../scripts/notices.js';
import { grammars, themes } from './shipped.js';

const folder = 'src/engine/shipped';
const notices = [];

/** Writes the modules of some works of a package, adds their notices, and gives what the package says of each. */
function take(source, kind, listed, names) {
  const read = (path) => readFileSync(new URL(path, import.meta.resolve(source)), 'utf8');
  const sections = read('NOTICE').split(/^={80,}\n(?=Files:)/m);
  const works = names.map((name) => listed.find((work) => work.name === name));
  const filesOf = (section) => /^Files: +(.*)/.exec(section)?.[1].split(', ') ?? [];
  rmSync(`${folder}/${kind}`, { recursive: true, force: true });
  mkdirSync(`${folder}/${kind}`, { recursive: true });
  for (const { name, license } of works) {
    if (license !== 'MIT' || !sections.some((section) => filesOf(section).includes(`${name}.json`)))
      throw new Error(`${name} of ${source} does not come with an MIT notice, so it cannot be shipped`);
    // JSON is parsed faster than the same value as code.
    const json = JSON.stringify(JSON.stringify(JSON.parse(read(`${kind}/${name}.json`))));
    writeFileSync(`${folder}/${kind}/${name}.generated.ts`, `export const json: string = ${json};\n`);
  }
  notices.push({ title: source, text: read('LICENSE') });
  for (const section of sections) {
    const covered = names.filter((name) => filesOf(section).includes(`${name}.json`));
    if (covered.length > 0)
      notices.push({ title: `The ${kind} ${covered.join(', ')}`, text: section.replace(/^[^]*?^-{80,}\n/m, '') });
  }
  return works;
}

const grammarWorks = take(
  'tm-grammars',
  'grammars',
  [...tmGrammars.grammars, ...tmGrammars.injections],
  Object.keys(grammars),
);
const themeWorks = take('tm-themes', 'themes', tmThemes.themes, themes);
writeNotices(notices);

const loader = (kind, name) => `load: () => import('./${kind}/${name}.generated.js')`;
const grammarRows = grammarWorks.map(({ name, displayName, scopeName }) => {
  const { comments = {}, injectTo } = grammars[name];
  const known = JSON.stringify({ name, title: displayName ?? name, scopeName, comments, injectTo });
  return `{ ${known.slice(1, -1)}, ${loader('grammars', name)} }`;
});
const themeRows = themeWorks.map(({ name }) => `{ name: '${name}', ${loader('themes', name)} }`);
writeFileSync(
  `${folder}/modules.generated.ts`,
  `import type { ShippedGrammar, ShippedModule } from './module-types.js';
export const grammarModules: readonly ShippedGrammar[] = [${grammarRows.join(',\n')}];
export const themeModules: readonly ShippedModule[] = [${themeRows.join(',\n')}];\n`,
);

// All that start-up needs.
const languageList = grammarWorks.flatMap(({ name, displayName, scopeName }) => {
  const { files, beats } = grammars[name];
  return files ? [[scopeName, displayName, files, ...(beats ? [true] : [])]] : [];
});
const themeList = themeWorks.map(({ name, displayName, type }) => [name, displayName.replace(/ Theme$/, ''), type]);
writeFileSync(
  'src/plugin/shipped.generated.ts',
  `export const shippedLanguages: readonly [scopeName: string, name: string, files: string, beatsLezer?: true][] = ${JSON.stringify(languageList)};
export const shippedThemes: readonly [id: string, title: string, type: 'light' | 'dark'][] = ${JSON.stringify(themeList)};\n`,
);
