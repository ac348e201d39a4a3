import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const packages = readdirSync('packages').filter((name) => existsSync(`packages/${name}/package.json`));

function entriesOf(name: string) {
  const { exports } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
  return Object.entries<{ types?: string }>(exports).flatMap(([entry, { types }]) =>
    types ? { specifier: `@shoal/${name}${entry.slice(1)}`, path: resolve('packages', name, types) } : [],
  );
}

const roots = packages.flatMap(entriesOf).map(({ path }) => path);
const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function declarationsOf(path: string) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!);
  return exported
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((symbol) =>
      (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations!.map((node) => {
        const text = printer
          .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
          .replace(/^(export )?(declare )?/, '');
        return `${symbol.name === 'default' ? 'default ' : ''}${ts.isVariableDeclaration(node) ? 'const ' : ''}${text}`;
      }),
    );
}

// All that is exported is promised for good. To add to it, run `npx vitest run test/api --update` and review the change.
test.each(packages)('@shoal/%s exports what its snapshot says', async (name) => {
  const parts = entriesOf(name).map(({ specifier, path }) => `// ${specifier}\n${declarationsOf(path).join('\n')}\n`);
  await expect(parts.join('\n')).toMatchFileSnapshot(`../api/${name}.txt`);
});
