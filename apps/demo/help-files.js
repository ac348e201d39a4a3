import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import MarkdownIt from 'markdown-it';
import { licencesOf } from '../../scripts/bundled-licences.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (...parts) => readFileSync(join(root, ...parts), 'utf8');

function manual() {
  const markdown = new MarkdownIt();
  const paths = ['', 'guides/', 'formats/'].flatMap((folder) =>
    readdirSync(join(root, 'docs', folder)).flatMap((name) => (name.endsWith('.md') ? folder + name : [])),
  );
  return paths.map((path) => {
    const text = read('docs', path).replace(/^<!--.*-->$|!\[[^\]]*\]\([^)]*\)/gm, '');
    return { path, title: /^# (.*)/m.exec(text)[1].replaceAll('`', ''), html: markdown.render(text) };
  });
}

function about(modules) {
  const folders = readdirSync(join(root, 'packages'))
    .map((name) => `packages/${name}`)
    .filter((folder) => existsSync(join(root, folder, 'package.json')));
  const packages = folders.map((folder) => {
    const { name, version, license } = JSON.parse(read(folder, 'package.json'));
    return { name, version, license };
  });
  const notices = folders
    .map((folder) => `${folder}/THIRD-PARTY-NOTICES.md`)
    .filter((path) => existsSync(join(root, path)));
  const licences = [read('LICENSE'), licencesOf([...modules]), ...notices.map((path) => read(path))].join('\n\n');
  return { version: JSON.parse(read('package.json')).version, packages, licences };
}

/** Vite plugins that write what the Help menu shows. Workers are built apart, so they need one that notes their modules. */
export function helpFiles() {
  const modules = new Set();
  const noteModules = { name: 'note-modules', moduleParsed: ({ id }) => void modules.add(id) };
  const write = {
    name: 'help-files',
    generateBundle() {
      for (const [name, content] of Object.entries({ manual: manual(), about: about(modules) }))
        this.emitFile({ type: 'asset', fileName: `assets/${name}.json`, source: JSON.stringify(content) });
    },
  };
  return { page: [noteModules, write], worker: [noteModules] };
}
