// What the xshd and Lumina suites share: their texts, and a race of definitions against a peer.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { highlightTree } from '@lezer/highlight';
import { readableText } from '@shoal/text';
import { figure, race, report } from './measure.js';

const size = 1_000_000;
const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** About 1 MB of a folder's source files, repeated if there is less. */
function textOf(folder) {
  let text = '';
  for (const name of readdirSync(folder).sort())
    if (/\.(h|cc)$/.test(name) && text.length < size) text += readableText(readFileSync(join(folder, name)));
  return text.repeat(Math.ceil(size / text.length)).slice(0, size);
}

const folders = {
  "sharp's C++": fromRoot('node_modules/sharp/src'),
  "Node's headers": join(dirname(process.execPath), '../include/node'),
};

/** Races each definition, from text to tree and on through `highlightTree`, against `peer`. Missing files are left out. */
export async function raceDefinitions({ paths, read, peerName, peer, atMost }) {
  const present = paths.map(fromRoot).filter((path) => existsSync(path));
  const styleAll = { style: (tags) => (tags.length > 1 ? 'several' : 'one') };
  for (const [title, folder] of Object.entries(folders)) {
    if (!existsSync(folder)) continue;
    const text = textOf(folder);
    const contenders = present.map((path) => {
      const { parser } = read(readableText(readFileSync(path))).language;
      return [path, () => highlightTree(parser.parse(text), styleAll, () => {})];
    });
    const times = await race({ peer: () => peer(text), ...Object.fromEntries(contenders) }, { rounds: 9, warmUps: 3 });
    const speed = (name) => `${figure(size / 1000 / times[name])} MB/s`;
    for (const path of present) {
      const detail = `${speed(path)}, ${peerName} ${speed('peer')}`;
      report(`${basename(path)} on ${title}: time against ${peerName}`, times[path] / times.peer, { atMost, detail });
    }
  }
}
