// No line is indented, so that the user's own way of indenting is not taken to be another.

const head = `<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">`;

const page = (title: string): string => `<!DOCTYPE html>
<html lang="en">
<head>
${head}
<title>${title}</title>
</head>
<body>

</body>
</html>
`;

/** The texts of the templates that Shoal comes with, by their extension. */
export const templateTexts: Readonly<Record<string, string>> = {
  '.html': page('Untitled'),
  '.php': `<?php\n$title = 'Untitled';\n?>\n${page('<?= htmlspecialchars($title) ?>')}`,
  '.xhtml': `<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en">
<head>
<title>Untitled</title>
</head>
<body>

</body>
</html>
`,
  '.css': `:root { color-scheme: light dark; }
body { max-width: 70ch; margin: auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; }
img { max-width: 100%; height: auto; }
`,
  '.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">

</svg>
`,
};
