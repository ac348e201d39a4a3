/** A language that the built-in services read. `php` is a page of HTML with PHP in it, and `jsonc` allows comments. */
export type Dialect = 'html' | 'php' | StyleDialect | 'json' | 'jsonc';
export type StyleDialect = 'css' | 'scss' | 'less';

const byExtension: readonly (readonly [Dialect, RegExp])[] = [
  ['html', /\.([sx]?html|htm)$/i],
  ['php', /\.(php\d?|phtml)$/i],
  ['css', /\.css$/i],
  ['scss', /\.scss$/i],
  ['less', /\.less$/i],
  ['jsonc', /(\.jsonc|(^|\/)([jt]sconfig[^/]*|\.(eslint|babel|oxlint)rc|\.?devcontainer|\.vscode\/[^/]+)\.json)$/i],
  ['jsonc', /(color-theme|\.tmLanguage|language-configuration)\.json$/i],
  ['json', /\.(json|webmanifest)$/i],
];

/** The dialect of a file, by the name of its language if that is one of them, and else by its path. */
export function dialectOf(path: string, languageName = ''): Dialect | undefined {
  const named = /^(html|php|s?css|less|jsonc?)$/.exec(languageName.toLowerCase())?.[0] as Dialect | undefined;
  const byPath = byExtension.find(([, pattern]) => pattern.test(path))?.[0];
  return named === 'json' && byPath === 'jsonc' ? byPath : (named ?? byPath);
}

/** VS Code's colour themes and grammars may have comments, and their names need not tell what they are. */
export const dialectOfText = (dialect: Dialect, text: string): Dialect =>
  dialect === 'json' && /"(tokenColors|scopeName)"\s*:/.test(text) ? 'jsonc' : dialect;

export const isPage = (dialect: Dialect): dialect is 'html' | 'php' => dialect === 'html' || dialect === 'php';
export const isJson = (dialect: Dialect): dialect is 'json' | 'jsonc' => dialect === 'json' || dialect === 'jsonc';

/** The length of text, in UTF-16 units, past which each service stands back. docs/limits.md lists them. */
export const limits = {
  /** Completion, hover and colour swatches, which parse the text again after each edit. */
  hints: 2_000_000,
  faults: 3_000_000,
  formatting: 10_000_000,
} as const;
