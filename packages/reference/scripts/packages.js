import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** An installed package, whose files are read whatever its `exports` allow. */
export function packageOf(name) {
  const folders = createRequire(import.meta.url).resolve.paths(name);
  const folder = folders.map((parent) => join(parent, name)).find(existsSync);
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const { version, license } = JSON.parse(read('package.json'));
  const licenceFile = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return {
    read,
    version,
    credit: () => ({ title: `${name} ${version} (${license})`, text: read(licenceFile).trim() }),
  };
}
