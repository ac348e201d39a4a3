import type { CustomMenu, InsertEntry, ReplaceEntry } from './entries.js';

const raw = String.raw;

const insert = (path: string, before: string, after: string, ...variables: string[]): InsertEntry => ({
  kind: 'insert',
  path,
  before,
  after,
  variables,
});

const replace = (
  path: string,
  scope: ReplaceEntry['scope'],
  [search, replacement]: readonly [string, string],
  ...variables: string[]
): ReplaceEntry => ({
  kind: 'replace',
  path: `/Replace/${path}`,
  search,
  replacement,
  scope,
  matching: 'perl',
  caseSensitive: false,
  variables,
});

/** The menu of a user who has none yet, and what Reset returns to. */
export const defaultMenu: CustomMenu = {
  entries: [
    insert('/Markup/Abbreviation', '<abbr title="%0">', '</abbr>', 'Written out'),
    insert('/Markup/Link to a new tab', '<a href="%0" target="_blank" rel="noopener">', '</a>', 'Address'),
    insert('/Markup/Quotation', '<blockquote cite="%0">\n\t<p>', '</p>\n</blockquote>', 'Address of the source'),
    insert('/Markup/Section', '<section id="%0">\n\t<h2>%1</h2>\n\t', '\n</section>', 'Id', 'Heading'),
    insert('/Markup/Time', '<time datetime="%0">', '</time>', 'Date, as 2030-12-31'),
    insert('/Server/Cache for a year', 'Header set Cache-Control "max-age=31536000, immutable"\n', ''),
    insert('/Server/Page for missing files', 'ErrorDocument 404 %0\n', '', 'Path of the page'),
    insert('/Server/Permanent redirect', 'Redirect 301 %0 %1\n', '', 'Old path', 'New address'),
    insert('/Server/Rule for robots', 'User-agent: *\nDisallow: %0\n', '', 'Path to keep out of'),
    replace('<b> to <strong>', 'document', [raw`<(/?)b(?=[\s>])`, raw`<\0strong`]),
    replace('<i> to <em>', 'document', [raw`<(/?)i(?=[\s>])`, raw`<\0em`]),
    replace('<td> to <th>', 'selection', [raw`<(/?)td(?=[\s>])`, raw`<\0th`]),
    replace('Lines to list items', 'selection', [raw`^([ \t]*)(\S[^\n]*)`, raw`\0<li>\1</li>`]),
    replace('Links to HTTPS', 'document', [raw`\b((?:href|src)=["']?http)://`, raw`\0s://`]),
    replace('Remove an attribute', 'selection', [raw`\s%0=(?:"[^"]*"|'[^']*')`, ''], 'Attribute'),
    replace('Remove HTML comments', 'document', ['<!--.*?-->', '']),
  ],
};
