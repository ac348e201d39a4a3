/** How a file becomes a page: as it is, through Markdown, through PHP, or only through the project's own server. */
export type PageKind = 'static' | 'markdown' | 'php' | 'server';

const extensions: Readonly<Record<PageKind, string>> = {
  static: 'html?|xhtml|svg',
  markdown: 'md|markdown',
  php: 'php\\d?|phtml',
  server: 'shtml|aspx?|jsp|cfml?',
};

export function kindOfPage(path: string): PageKind | undefined {
  const kinds = Object.keys(extensions) as PageKind[];
  return kinds.find((kind) => new RegExp(`\\.(${extensions[kind]})$`, 'i').test(path));
}

/** Matches the paths of the pages that a browser cannot be given as they are. */
export const preparedPages: string = `\\.(${extensions.markdown}|${extensions.php}|${extensions.server})$`;
