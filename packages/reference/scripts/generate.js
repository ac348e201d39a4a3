// Turns other packages' data into the built-in references. Each is a module of JSON text, loaded on first use.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { writeNotices } from '../../../scripts/notices.js';
import { css } from './css.js';
import { html } from './html.js';
import { packageOf } from './packages.js';
import { php } from './php.js';

function write(name, data, comment = '') {
  const text = JSON.stringify(JSON.stringify(data));
  writeFileSync(`src/engine/${name}.generated.ts`, `${comment}export const json: string = ${text};\n`);
}

const references = { html: html(), css: css(), php: php() };
for (const [name, data] of Object.entries(references)) write(name, data);

const described = [references.html.reference, references.css, references.php];
const licences = new Map(described.flatMap(({ notes }) => notes).map((note) => [note.title, note]));
writeNotices([
  ...described.map(({ name, credit }) => ({ title: `The ${name} reference`, text: credit })),
  ...licences.values(),
  {
    title: 'The text from MDN Web Docs (CC-BY-SA-2.5)',
    text: `By Mozilla Contributors, https://developer.mozilla.org/, under https://creativecommons.org/licenses/by-sa/2.5/.
Its Markdown was turned into plain text.`,
  },
  {
    title: 'The Python reference (PSF-2.0)',
    text: `The signatures and docstrings of Python's standard library, sorted into a tree.

${readFileSync('scripts/python-license.txt', 'utf8')}`,
  },
]);

// Starting Python takes seconds, so its reference is made again only when what it is made from has changed.
const script = readFileSync('scripts/python.py', 'utf8');
const stamp = `// ${createHash('sha256').update(script).update(packageOf('pyodide').version).digest('hex')}\n`;
const made = 'src/engine/python.generated.ts';
if (!existsSync(made) || !readFileSync(made, 'utf8').startsWith(stamp)) {
  const { loadPyodide } = await import('pyodide');
  write('python', JSON.parse((await loadPyodide()).runPython(script)), stamp);
}
