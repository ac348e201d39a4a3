import type { CheckedFile } from '@shoal/core';

/** The endings that say what a file is. A grammar may also be plain `.json`, which only its content tells. */
export const endings: readonly string[] = ['.tmlanguage.json', '.tmlanguage', '.plist', '.vsix'];

export const isArchive = (path: string): boolean => /\.vsix$/i.test(path);
export const isNamedGrammar = (path: string): boolean => /\.tmlanguage(\.json)?$/i.test(path);
export const mayBeGrammar = (path: string): boolean => /\.(json|tmlanguage|plist)$/i.test(path);
export const mayBeTheme = (path: string): boolean => /\.(jsonc?|tmtheme)$/i.test(path);

/** Tells a file by its name and by the keys in its text, without parsing it. */
export function kindOf({ path, text }: CheckedFile): 'archive' | 'grammar' | 'manifest' | 'theme' | undefined {
  const has = (key: string): boolean => text.includes(`"${key}"`) || text.includes(`<key>${key}<`);
  if (isArchive(path)) return 'archive';
  if (isNamedGrammar(path)) return 'grammar';
  if (path.endsWith('/package.json'))
    return has('contributes') && (has('grammars') || has('themes')) ? 'manifest' : undefined;
  if (mayBeGrammar(path) && has('scopeName') && has('patterns')) return 'grammar';
  return /(\.tmtheme|color-theme\.json)$/i.test(path) || (mayBeTheme(path) && has('tokenColors')) ? 'theme' : undefined;
}
