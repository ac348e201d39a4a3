// `npm start`: the editor on the given paths, or else on a copy of the sample site.
import { cpSync, existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { shoal } from '../dist/launch/launch.cjs';

const args = process.argv.slice(2);
const takesValue = (option) => /^--(port|config-dir|plugin)$/.test(option ?? '');
if (args.every((arg, index) => arg.startsWith('-') || takesValue(args[index - 1]))) {
  const copy = fileURLToPath(new URL('../../../sample-site', import.meta.url));
  if (!existsSync(copy)) cpSync(fileURLToPath(new URL('../sample', import.meta.url)), copy, { recursive: true });
  args.push(copy, ...[`${copy}/index.html`].filter(existsSync));
}
// npm runs scripts in the package's folder, but the paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
process.exitCode = await shoal(args);
