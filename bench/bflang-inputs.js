import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const definitionFolder = '/usr/share/bluefish/bflang';
const modules = fileURLToPath(new URL('../node_modules', import.meta.url));
const wantedLength = 1_000_000;

/** Where real files of each language are looked for. */
const sources = {
  c: { name: /\.c$/, folders: ['/usr/share/doc', '/usr/include', '/usr/lib/node_modules'], otherwise: /\.h$/ },
  python: { name: /\.py$/, folders: ['/usr/lib'], within: /^python3\.\d+$/ },
  html: { name: /\.html$/, folders: ['/usr/share/doc'] },
  javascript: { name: /\.js$/, folders: [`${modules}/@codemirror`, `${modules}/@lezer`] },
};

export const definitionPath = (name) => join(definitionFolder, `${name}.bflang2`);

export const installedNames = () =>
  readdirSync(definitionFolder).flatMap((file) => /^(.*)\.bflang2$/.exec(file)?.[1] ?? []);

/** One of Bluefish's definitions with its includes, or `undefined` without bluefish-data. */
export function installedDefinition(name) {
  if (!existsSync(definitionPath(name))) return undefined;
  const text = readFileSync(definitionPath(name), 'utf8');
  const files = new Map(Array.from(text.matchAll(/(\S+)\s+SYSTEM\s+"([^"]+)"/g), ([, entity, file]) => [entity, file]));
  // Only the includes that are used: some are declared and do not exist.
  const includes = {};
  const queue = [text];
  while (queue.length > 0) {
    const content = queue.pop().replace(/<!--[^]*?-->/g, '');
    for (const [entity, file] of files) {
      if (!includes[file] && content.includes(`&${entity};`))
        queue.push((includes[file] = readFileSync(join(definitionFolder, file), 'utf8')));
    }
  }
  return { text, includes };
}

function* filesIn(folder, name, within) {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.isDirectory() && (within?.test(entry.name) ?? true)) yield* filesIn(join(folder, entry.name), name);
    else if (entry.isFile() && !within && name.test(entry.name)) yield join(folder, entry.name);
  }
}

/** About 1 MB of whole files in order of name, without minified ones, or `undefined` if the machine has too few. */
export function realText(language) {
  const { name, folders, within, otherwise } = sources[language];
  let text = '';
  for (const pattern of otherwise ? [name, otherwise] : [name]) {
    for (const folder of folders) {
      for (const path of filesIn(folder, pattern, within)) {
        const content = readFileSync(path, 'utf8').replace(/\r\n?/g, '\n');
        if (content.length < 200_000 && content.split('\n').every(({ length }) => length < 5000))
          text += `${content}\n`;
        if (text.length >= wantedLength) return Buffer.from(text).toString();
      }
    }
  }
  return undefined;
}

/** The bytes, on the heap and in array buffers, that the result of `make` keeps alive. */
export function bytesHeldBy(make) {
  function used() {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  }
  const before = used();
  const held = [make()];
  return used() - before + (held.length - 1);
}
