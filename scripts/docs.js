// Builds the API reference, with a module for each entry point of each package, and fails at any warning.
// It is one TypeScript program; typedoc's own mode for packages would compile one for each.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application } from 'typedoc';

const specifiers = new Map();
for (const folder of readdirSync('packages').map((name) => join('packages', name))) {
  if (!existsSync(join(folder, 'package.json'))) continue;
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const [entry, { '@shoal/source': source, types }] of Object.entries(exports)) {
    if (source && types) specifiers.set(join(folder, source).replaceAll('\\', '/'), name + entry.slice(1));
  }
}

const typedoc = await Application.bootstrap({ entryPoints: [...specifiers.keys()] });
const project = await typedoc.convert();
if (!project) process.exit(1);
for (const module of project.children) {
  const paths = [`packages/${module.name}.ts`, `packages/${module.name}/index.ts`];
  module.name = specifiers.get(paths.find((path) => specifiers.has(path))) ?? module.name;
}
typedoc.validate(project);
await typedoc.generateOutputs(project);
if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1;
