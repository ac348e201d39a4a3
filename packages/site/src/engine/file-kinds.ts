export type FileKind = 'html' | 'php' | 'css' | 'markdown' | 'javascript' | 'typescript';

const endings: Record<FileKind, RegExp> = {
  html: /\.(?:[sx]?html?|svg)$/i,
  php: /\.(?:php\d?|phtml|inc)$/i,
  css: /\.css$/i,
  markdown: /\.(?:md|markdown)$/i,
  javascript: /\.(?:[cm]?js|[jt]sx)$/i,
  typescript: /\.[cm]?ts$/i,
};

/** Gives `undefined` for a file that holds no links. */
export function kindOf(path: string): FileKind | undefined {
  return (Object.keys(endings) as FileKind[]).find((kind) => endings[kind].test(path));
}
