import type { LanguageSupport } from '@codemirror/language';
import { loadLanguage, type KnownGrammar } from '../known-grammars.js';
import { grammarModules } from './modules.generated.js';

const brackets = ['{}', '[]', '()'].map((pair) => pair.split(''));

/** With the injections, which are for the shipped languages only. */
export const shippedGrammars: readonly KnownGrammar[] = grammarModules.map(({ title, comments, load, ...module }) => ({
  name: title,
  scopeName: module.scopeName,
  injectTo: module.injectTo,
  load: async () => JSON.parse((await load()).json),
  configuration: () => Promise.resolve({ comments, brackets }),
}));

/** Loads a shipped language, such as `vue` or `svelte`, with the shipped grammars that it embeds. */
export async function shippedLanguage(name: string): Promise<LanguageSupport> {
  const known = shippedGrammars[grammarModules.findIndex((module) => module.name === name)];
  if (known) return loadLanguage(known, shippedGrammars);
  throw new Error(`"${name}" is not one of ${grammarModules.map((module) => module.name).join(', ')}`);
}
