// Turns other packages' data into the built-in references. Each is a module of JSON text, loaded on first use.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { css } from './css.js';
import { html } from './html.js';
import { packageOf } from './packages.js';
import { php } from './php.js';

function write(name, data, comment = '') {
  const text = JSON.stringify(JSON.stringify(data));
  writeFileSync(`src/engine/${name}.generated.ts`, `${comment}export const json: string = ${text};\n`);
}

write('html', html());
write('css', css());
write('php', php());

// Starting Python takes seconds, so its reference is made again only when what it is made from has changed.
const script = readFileSync('scripts/python.py', 'utf8');
const stamp = `// ${createHash('sha256').update(script).update(packageOf('pyodide').version).digest('hex')}\n`;
const made = 'src/engine/python.generated.ts';
if (!existsSync(made) || !readFileSync(made, 'utf8').startsWith(stamp)) {
  const { loadPyodide } = await import('pyodide');
  write('python', JSON.parse((await loadPyodide()).runPython(script)), stamp);
}
