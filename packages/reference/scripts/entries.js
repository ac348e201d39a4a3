const byName = (a, b) => a.name.localeCompare(b.name, 'en');

/** Sorts entries into the groups that `groupOf` names. "Other" comes last. */
export function grouped(entries, groupOf) {
  const groups = new Map();
  for (const entry of entries.toSorted(byName)) {
    const name = groupOf(entry) ?? 'Other';
    if (!groups.has(name)) groups.set(name, { kind: 'group', name, children: [] });
    groups.get(name).children.push(entry);
  }
  return [...groups.values()].sort((a, b) => (a.name === 'Other') - (b.name === 'Other') || byName(a, b));
}

/** The first key of a table whose pattern fits a name. */
export const firstFit = (table, name) => Object.keys(table).find((key) => table[key].test(name));

/** A description from VS Code's data, without its Markdown. */
export function plainText(description = '') {
  if (typeof description === 'string') return description || undefined;
  return description.value
    .replace(/\[((?:[^[\]]|\[[^[\]]*\])*)\]\(\S+?(?: "(?:[^"\\]|\\.)*")?\)/g, '$1')
    .replace(/\*\*|`/g, '')
    .replace(/(?<=^|[\s(])_([^\s_][^_\n]*)_(?=$|[\s.,:;)])/g, '$1')
    .replace(/^\* +/gm, '• ')
    .replace(/\\([^\w\s])/g, '$1')
    .trim();
}

const browsers = { C: 'Chrome', E: 'Edge', FF: 'Firefox', S: 'Safari' };

/** Says since when the main browsers know a feature. */
export function supportNotes({ browsers: versions = [] }) {
  const known = versions.flatMap((code) => {
    const [, browser, version] = /^([A-Z]+)(.*)$/.exec(code) ?? [];
    return browsers[browser] ? `${browsers[browser]} ${version}`.trim() : [];
  });
  return known.length > 0 ? [{ title: 'Browsers', text: known.sort().join(', ') }] : [];
}

export const webCredit =
  'From @vscode/web-custom-data by Microsoft (MIT). It draws on the W3C and WHATWG specifications, and on MDN Web Docs by Mozilla Contributors (CC BY-SA 2.5).';
