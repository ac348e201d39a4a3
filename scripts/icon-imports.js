// Node loads all of lucide's icons for any import from its root, which would cost each command 150 ms.
// lucide does not promise the paths of single icons, so the packages pin its version.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix, resolve } from 'node:path';

const index = 'lucide/dist/esm/lucide.mjs';
let modules;

function readIndex() {
  const text = readFileSync(createRequire(resolve('package.json')).resolve(index), 'utf8');
  return new Map(
    [...text.matchAll(/^export \{(.*)\} from '(.*)';$/gm)].flatMap(([, names, path]) =>
      [...names.matchAll(/default as (\w+)/g)].map(([, name]) => [name, posix.join(index, '..', path)]),
    ),
  );
}

/** Turns `import { X } from 'lucide'` in compiled code into an import of that icon's own module. */
export function importIconsSingly(code, fileName) {
  return code.replace(/^import \{([^}]*)\} from "lucide";$/gm, (_, list) =>
    [...list.matchAll(/(\w+)(?: as (\w+))?/g)]
      .map(([, name, alias = name]) => {
        const path = (modules ??= readIndex()).get(name);
        if (!path) throw new Error(`${fileName}: lucide has no icon named ${name}`);
        return `import ${alias} from "${path}";`;
      })
      .join('\n'),
  );
}
