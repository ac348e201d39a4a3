import { componentProse } from './component-prose.js';
import { plainProse } from './language-prose.js';
import { markupProse, templateProse } from './markup-prose.js';
import type { Prose } from './prose.js';

/** Files that are known by their ending or by the name of their language, whichever highlighter reads them. */
const knownKinds = [
  { prose: templateProse, language: /^(php|asp$|jsp$|wordpress)/i, name: /\.(php\d?|phtml|asp|jsp)$/i },
  {
    prose: componentProse,
    language: /^(astro|handlebars|jinja|liquid|svelte|twig|vue)$/i,
    name: /\.(astro|hbs|handlebars|mustache|liquid|njk|svelte|twig|vue)$/i,
  },
  { prose: markupProse, language: /html|^(xml|svg)$/i, name: /\.([sx]?html?|xml|svg)$/i },
  { prose: plainProse, language: /^(plain )?text$/i, name: /(?<!CMakeLists)\.txt$/i },
];

/** The prose of a page, a template or a plain text, or `undefined` for any other file. */
export function proseOfKind(name: string, language = ''): Prose | undefined {
  return knownKinds.find((kind) => kind.language.test(language) || kind.name.test(name))?.prose;
}
