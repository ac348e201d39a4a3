import type { InsertSnippet, ReplaceSnippet, SnippetBranch, SnippetEntry, SnippetLibrary } from './model.js';

const raw = String.raw;
const parametersOf = (names: readonly string[]) => names.map((name) => ({ name, isFile: name.endsWith(' file') }));
const branch = (title: string, ...entries: SnippetEntry[]): SnippetBranch => ({ kind: 'branch', title, entries });

const insert = (title: string, before: string, after: string, ...names: string[]): InsertSnippet => ({
  kind: 'insert',
  title,
  before,
  after,
  parameters: parametersOf(names),
});

const replace = (
  [title, description]: readonly [string, string],
  scope: ReplaceSnippet['scope'],
  [search, replacement]: readonly [string, string],
  ...names: string[]
): ReplaceSnippet => ({
  kind: 'replace',
  title,
  description,
  search,
  replacement,
  scope,
  matching: 'perl',
  caseSensitive: false,
  escapes: false,
  parameters: parametersOf(names),
});

const pageHead = `<!doctype html>
<html lang="%1">
<head>
\t<meta charset="utf-8">
\t<meta name="viewport" content="width=device-width, initial-scale=1">
\t<title>%0</title>
</head>
<body>
`;

/** The snippets of a user who has no library yet. */
export const defaultSnippets: SnippetLibrary = {
  entries: [
    branch(
      'HTML',
      insert('Page', pageHead, '\n</body>\n</html>\n', 'Title', 'Language'),
      insert('Element', '<%0>', '</%0>', 'Tag'),
      insert('Element with a class', '<%0 class="%1">', '</%0>', 'Tag', 'Class'),
      insert('Link', '<a href="%0">', '</a>', 'Address or file'),
      insert(
        'Figure',
        '<figure>\n\t<img src="%0" alt="%1" loading="lazy">\n\t<figcaption>',
        '</figcaption>\n</figure>',
        'Image file',
        'Text in its place',
      ),
      insert('Details', '<details>\n\t<summary>%0</summary>\n\t', '\n</details>', 'Summary'),
      insert('Style sheet', '<link rel="stylesheet" href="%0">', '', 'CSS file'),
      insert('Module script', '<script type="module" src="%0"></script>', '', 'Script file'),
      branch(
        'Forms',
        insert('Form', '<form action="%0" method="post">\n\t', '\n\t<button>Send</button>\n</form>', 'Action'),
        insert('Labelled input', '<label for="%0">', '</label>\n<input id="%0" name="%0" type="%1">', 'Name', 'Type'),
        insert('Drop-down list', '<select name="%0">\n\t<option>', '</option>\n</select>', 'Name'),
      ),
    ),
    branch(
      'CSS',
      insert('Narrow screens', '@media (width < %0px) {\n\t', '\n}', 'Width in pixels'),
      insert('Dark scheme', '@media (prefers-color-scheme: dark) {\n\t', '\n}'),
      insert(
        'Grid of cards',
        'display: grid;\ngrid-template-columns: repeat(auto-fill, minmax(min(%0, 100%%), 1fr));\ngap: 1rem;',
        '',
        'Least width of a card',
      ),
      insert(
        'Web font',
        '@font-face {\n\tfont-family: "%0";\n\tsrc: url("%1");\n\tfont-display: swap;\n}',
        '',
        'Family',
        'Font file',
      ),
    ),
    branch(
      'JavaScript',
      insert('Function', 'function %0(%1) {\n\t', '\n}', 'Name', 'Parameters'),
      insert('Loop over items', 'for (const %0 of %1) {\n\t', '\n}', 'Item', 'Items'),
      insert('Event listener', "%0.addEventListener('%1', (event) => {\n\t", '\n});', 'Target', 'Event'),
      insert('Try and catch', 'try {\n\t', '\n} catch (error) {\n\tconsole.error(error);\n}'),
    ),
    branch(
      'PHP',
      insert('Escaped output', '<?= htmlspecialchars(', ') ?>'),
      insert('Condition', '<?php if (%0): ?>\n', '\n<?php endif ?>', 'Condition'),
      insert('Loop', '<?php foreach ($%0 as $%1): ?>\n', '\n<?php endforeach ?>', 'Array', 'Item'),
    ),
    branch(
      'Clean up',
      replace(['Trailing spaces', 'Removes the spaces and tabs at the end of each line.'], 'document', [
        raw`(?<![ \t])[ \t]+$`,
        '',
      ]),
      replace(['Repeated blank lines', 'Leaves one blank line where there are several.'], 'document', [
        raw`\n(?:[ \t]*\n){2,}`,
        raw`\n\n`,
      ]),
      replace(['Bare ampersands', 'Writes &amp; for each & in the selection that begins no entity.'], 'selection', [
        raw`&(?!#?\w+;)`,
        '&amp;',
      ]),
      replace(
        ['Rename a tag', 'Renames the start and end tags in the selection, and keeps their attributes.'],
        'selection',
        [raw`<(/?)%0(?=[\s/>])`, raw`<\1%1`],
        'Old tag',
        'New tag',
      ),
      replace(
        ['Remove a tag', 'Removes the start and end tags in the selection, and keeps their content.'],
        'selection',
        [raw`</?%0(?:\s[^>]*)?/?>`, ''],
        'Tag',
      ),
    ),
  ],
};
