// What the package takes from tm-grammars and tm-themes, by the names that they have there.

const block = (open, close) => ({ blockComment: [open, close] });
const markup = block('<!--', '-->');
const hash = { lineComment: '#' };
const slashes = { lineComment: '//' };
const cLike = { ...slashes, ...block('/*', '*/') };

/**
 * `files` are endings, or whole names. A grammar without them is there for the others to include. `beats` is for one that
 * reads its files better than the Lezer grammar that also claims them.
 */
export const grammars = {
  astro: { files: '.astro', comments: markup },
  blade: { files: '.blade.php', comments: block('{{--', '--}}'), beats: true },
  edge: { files: '.edge', comments: block('{{--', '--}}') },
  'glimmer-js': { files: '.gjs', comments: cLike },
  'glimmer-ts': { files: '.gts', comments: cLike },
  haml: { files: '.haml', comments: { lineComment: '-#' } },
  handlebars: { files: '.hbs .handlebars .mustache', comments: block('{{!--', '--}}'), beats: true },
  marko: { files: '.marko', comments: markup },
  mdx: { files: '.mdx', comments: block('{/*', '*/}') },
  pug: { files: '.pug .jade', comments: { lineComment: '//-' } },
  razor: { files: '.cshtml .razor', comments: block('@*', '*@') },
  svelte: { files: '.svelte', comments: markup },
  templ: { files: '.templ', comments: cLike },
  twig: { files: '.twig', comments: block('{#', '#}') },
  vue: { files: '.vue', comments: markup, beats: true },

  awk: { files: '.awk', comments: hash },
  bat: { files: '.bat .cmd', comments: { lineComment: '@REM' } },
  dotenv: { files: '.env .env.local .env.example .env.development .env.production', comments: hash },
  fish: { files: '.fish', comments: hash },
  gdscript: { files: '.gd', comments: hash },
  graphql: { files: '.graphql .gql', comments: hash },
  json5: { files: '.json5', comments: cLike },
  jsonc: { files: '.jsonc', comments: cLike },
  make: { files: '.mk Makefile makefile GNUmakefile', comments: hash },
  nix: { files: '.nix', comments: { ...hash, ...block('/*', '*/') } },
  postcss: { files: '.pcss .postcss', comments: block('/*', '*/') },
  rst: { files: '.rst', comments: { lineComment: '..' } },
  solidity: { files: '.sol', comments: cLike },
  wgsl: { files: '.wgsl', comments: cLike },
  zig: { files: '.zig .zon', comments: slashes },

  coffee: { comments: hash },
  csharp: { comments: cLike },
  css: { comments: block('/*', '*/') },
  go: { comments: cLike },
  html: { comments: markup },
  'html-derivative': { comments: markup },
  javascript: { comments: cLike },
  json: {},
  jsx: { comments: cLike },
  less: { comments: cLike },
  markdown: { comments: markup },
  php: { comments: cLike },
  python: { comments: hash },
  ruby: { comments: hash },
  scss: { comments: cLike },
  shellscript: { comments: hash },
  sql: { comments: { lineComment: '--', ...block('/*', '*/') } },
  stylus: { comments: cLike },
  tsx: { comments: cLike },
  typescript: { comments: cLike },
  xml: { comments: markup },

  // Their own `injectTo` has an earlier scope name of Vue's.
  'vue-directives': { injectTo: ['text.html.vue'] },
  'vue-interpolations': { injectTo: ['text.html.vue'] },
  'vue-sfc-style-variable-injection': { injectTo: ['text.html.vue'] },
};

export const themes = [
  'dark-plus',
  'light-plus',
  'github-dark-default',
  'github-light-default',
  'dracula',
  'nord',
  'one-dark-pro',
  'solarized-light',
];
