// The judge of these tests: vscode-textmate with Oniguruma, the pair that VS Code itself runs.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { lineScanner } from '@shoal/highlight/rules';
import oniguruma from 'vscode-oniguruma';
import vscodeTextmate, { type IRawGrammar } from 'vscode-textmate';
import { PatternPool } from '../src/engine/patterns/pattern-set.js';
import { includedScopes, type TextMateGrammar } from '../src/engine/reading/grammar.js';
import { Tokenizer } from '../src/engine/scanning/tokenizer.js';

const { resolve } = createRequire(import.meta.url);
await oniguruma.loadWASM(readFileSync(resolve('vscode-oniguruma/release/onig.wasm')));

export const { OnigScanner } = oniguruma;
export const grammarsFolder = dirname(resolve('tm-grammars/grammars/vue.json'));

/** All of tm-grammars, by the names of their files. */
export function allGrammars(): Map<string, TextMateGrammar> {
  const read = (name: string) => JSON.parse(readFileSync(join(grammarsFolder, name), 'utf8'));
  return new Map(readdirSync(grammarsFolder).map((name) => [name.replace('.json', ''), read(name)]));
}

/** Gives one entry for each run of characters with the same scopes. */
export type Tokenize = (text: string) => string[];

function collector(text: string) {
  const runs: { from: number; to: number; scopes: string }[] = [];
  return {
    add(from: number, to: number, names: readonly string[]): void {
      const [last, scopes] = [runs.at(-1), names.join(' ')];
      if (from >= to) return;
      if (last?.to === from && last.scopes === scopes) last.to = to;
      else runs.push({ from, to, scopes });
    },
    result: () => runs.map(({ from, to, scopes }) => `${from} ${JSON.stringify(text.slice(from, to))} ${scopes}`),
  };
}

export async function judge(grammar: TextMateGrammar, others: readonly TextMateGrammar[] = []): Promise<Tokenize> {
  const all = [grammar, ...others];
  const registry = new vscodeTextmate.Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (sources) => new OnigScanner(sources),
      createOnigString: (text) => new oniguruma.OnigString(text),
    }),
    loadGrammar: (scope) => Promise.resolve(all.find(({ scopeName }) => scopeName === scope) as unknown as IRawGrammar),
    getInjections: (scope) =>
      others
        .filter(({ injectTo }) => injectTo?.some((target) => `${scope}.`.startsWith(`${target}.`)))
        .map(({ scopeName }) => scopeName),
  });
  // It would not load a grammar that is included only in a capture, unless another language had needed it.
  for (const scope of includedScopes(grammar)) await registry.loadGrammar(scope).catch(() => undefined);
  const loaded = (await registry.loadGrammar(grammar.scopeName))!;
  return (text) => {
    const { add, result } = collector(text);
    let [state, start] = [vscodeTextmate.INITIAL, 0];
    for (const line of text.split('\n')) {
      const { tokens, ruleStack } = loaded.tokenizeLine(line, state);
      for (const { startIndex, endIndex, scopes } of tokens)
        add(start + startIndex, start + Math.min(endIndex, line.length), scopes);
      [state, start] = [ruleStack, start + line.length + 1];
    }
    return result();
  };
}

export function shoal(grammar: TextMateGrammar, others: readonly TextMateGrammar[] = []): Tokenize {
  const scanner = lineScanner(new Tokenizer(grammar, others, new PatternPool()));
  return (text) => {
    const { add, result } = collector(text);
    scanner.scan(text, text.length, true, scanner.startState, {
      paint: (from, to, _, scopes) => add(from, to, scopes!.names),
    });
    return result();
  };
}
