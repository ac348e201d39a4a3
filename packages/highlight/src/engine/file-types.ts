/** freedesktop MIME types by extension, the best first. It makes detection the same with or without a MIME database. */
const customaryTypes: Readonly<Record<string, string>> = {
  'ada adb ads': 'text/x-adasrc text/x-ada',
  asp: 'application/x-asp',
  aspx: 'application/x-asp0 application/x-asp',
  'bflang2 bfinc': 'application/x-bluefish-language2',
  c: 'text/x-csrc',
  h: 'text/x-chdr',
  'cc cpp cxx c++': 'text/x-c++src',
  'hh hpp hxx h++': 'text/x-c++hdr',
  'cfm cfml cfc': 'application/x-cfml',
  'clj cljs cljc': 'text/x-clojure',
  el: 'text/x-emacs-lisp',
  css: 'text/css',
  'd di': 'text/x-dsrc',
  'diff patch': 'text/x-patch text/x-diff',
  go: 'text/x-go',
  'html htm shtml': 'text/html',
  html5: 'text/x-html5 text/html',
  java: 'text/x-java',
  'js mjs cjs': 'application/javascript text/javascript application/x-javascript',
  json: 'application/json',
  jsp: 'application/x-jsp',
  'tex ltx latex sty cls': 'text/x-tex',
  lua: 'text/x-lua',
  'mediawiki wiki': 'text/x-mediawiki',
  nsi: 'text/x-nsi',
  nsh: 'text/x-nsh',
  m: 'application/x-octave text/x-matlab',
  'pas pp p': 'text/x-pascal',
  'pl pm perl': 'application/x-perl',
  'php php3 php4 php5 phtml': 'application/x-php',
  'po pot': 'text/x-gettext-translation',
  pde: 'application/x-processing',
  'py pyw pyi': 'text/x-python text/x-python3',
  r: 'text/x-rsrc',
  rb: 'text/x-ruby application/x-ruby',
  'scm ss': 'text/x-scheme',
  'sh bash ksh zsh': 'application/x-shellscript text/x-shellscript',
  tpl: 'application/x-smarty',
  sql: 'application/sql text/x-sql',
  svg: 'image/svg+xml application/xml',
  'txt text': 'text/plain',
  'vala vapi': 'text/x-vala',
  vbs: 'application/x-vbscript text/vbscript',
  'xhtml xht': 'application/xhtml+xml text/html',
  'xml xsd rng rss atom': 'application/xml text/xml',
  'xsl xslt': 'application/xslt+xml application/xml',
};

/** MIME types by extension, which is in lower case and has its dot. */
export type TypeTable = ReadonlyMap<string, readonly string[]>;

/** The customary types, followed by those in the text of a freedesktop `globs2` file. */
export function typeTable(globs = ''): TypeTable {
  const table = new Map<string, string[]>();
  for (const [extensions, types] of Object.entries(customaryTypes)) {
    for (const extension of extensions.split(' ')) table.set(`.${extension}`, types.split(' '));
  }
  for (const [, type, extension] of globs.toLowerCase().matchAll(/^\d+:([^:\n]+):\*(\.[^:*?[\n]+)(?::|$)/gm)) {
    table.set(extension!, [...(table.get(extension!) ?? []), type!]);
  }
  return table;
}

const interpreters: Readonly<Record<string, string>> = {
  'sh bash dash ash ksh zsh': '.sh',
  'python pypy': '.py',
  perl: '.pl',
  ruby: '.rb',
  php: '.php',
  'node nodejs': '.js',
  'lua luajit': '.lua',
  Rscript: '.r',
  octave: '.m',
  guile: '.scm',
};

/** The extension that a file with this first line would usually have. */
export function extensionByFirstLine(line: string): string | undefined {
  if (/^\s*<\?php/.test(line)) return '.php';
  if (/^\s*<\?xml/.test(line)) return '.xml';
  if (/^\s*<(!doctype )?html/i.test(line)) return '.html';
  if (!line.startsWith('#!')) return undefined;
  const words = line
    .slice(2)
    .trim()
    .split(/\s+/)
    .map((word) => word.slice(word.lastIndexOf('/') + 1));
  const program = words.find((word) => word !== 'env' && !/^-|=/.test(word))?.replace(/[\d.]+$/, '') ?? '';
  return Object.entries(interpreters).find(([names]) => names.split(' ').includes(program))?.[1];
}
