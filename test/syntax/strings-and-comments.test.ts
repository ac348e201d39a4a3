// Strings and comments are where each language's own tokenizer puts them: with the grammar that a file gets by default,
// and with the scanner that takes over when it is large. SHOAL_JUDGED_FILES sets how many files of each folder are read.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spansOf } from '@shoal/highlight';
import { describe, expect, test } from 'vitest';
import { installedFiles, start } from './editor.js';
import { cssTree, php, python, typescript, type Judge, type JudgedFile, type Kind, type Verdict } from './judges.js';

const filesPerFolder = Number(process.env.SHOAL_JUDGED_FILES ?? 8);
const modules = fileURLToPath(new URL('../../node_modules', import.meta.url));
const pythonFolder = spawnSync('python3', ['-c', 'import email; print(email.__path__[0], end="")']).stdout?.toString();
const hasPhp = spawnSync('php', ['-v']).status === 0;

/** Files of an installed package, spread evenly over its folders. */
function filesIn(folder: string, ending: string): JudgedFile[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile() && statSync(path).size < 100_000)
    .sort();
  const step = Math.ceil(paths.length / filesPerFolder);
  return paths
    .filter((_, index) => index % step === 0)
    .map((name) => ({ name, text: readFileSync(name, 'utf8').replaceAll('\r\n', '\n') }));
}

const kindOfStyle = (style = ''): Kind | undefined =>
  style === 'comment'
    ? style
    : style === 'special-string2'
      ? 'regexp'
      : style.includes('string')
        ? 'string'
        : undefined;

type Reader = 'grammar' | 'scanner';

/** For each file that is read wrongly, the first place where it is. */
async function mistakesIn(files: readonly JudgedFile[], verdicts: readonly Verdict[], reader: Reader) {
  const { languages } = await start({ files: installedFiles() });
  await languages.whenReady();
  const mistakes: string[] = [];
  for (const [index, { name, text }] of files.entries()) {
    const { entry, support } = (await languages.loadFor!({
      name,
      firstLine: '',
      length: reader === 'scanner' ? 1e9 : 0,
    }))!;
    expect(entry.source).toBe(reader === 'scanner' ? 'bflang2' : 'Lezer grammar');
    const found = Array.from({ length: text.length }, (): Kind => 'code');
    const expected = [...found];
    for (const { from, to, style } of spansOf(support.language.parser.parse(text))) {
      const kind = kindOfStyle(style);
      if (kind) found.fill(kind, from, to);
    }
    for (const [kind, from, to] of verdicts[index]!) expected.fill(kind, from, to);
    const at = expected.findIndex((kind, place) => kind !== 'open' && kind !== found[place] && /\S/.test(text[place]!));
    const around = `${text.slice(Math.max(0, at - 40), at)}‸${text.slice(at, at + 30)}`;
    if (at >= 0) mistakes.push(`${name}: ${found[at]} for ${expected[at]} at ${JSON.stringify(around)}`);
  }
  return mistakes;
}

const texts = (name: string, ...all: string[]): JudgedFile[] => all.map((text) => ({ name, text }));

const scripts = texts(
  'a.js',
  'const s = `one ${n} two`;',
  'get(`http://example.org`); run();',
  "p = p.replace(/\\\\/g, '/'); run();",
  'function f() { if (ok) return /"/.test(s); }',
  'const web = /^https?:\\/\\//.test(u)',
  'const quote = /[\'"/]/; run();',
  'x=a/b/"c".length;y=f(a)/2/* d */;z=i++/2+"/";w=a[0]/2//e',
  'x = `${a.replace(/"/g, `\'${{ b: "}" }.b}`)} // c`; run();',
  'x = "a\\\nb"; y = a.b / 2; // c',
);
const styles = texts(
  'a.css',
  'a { font-family: "Segoe UI", serif }',
  'a::after { content: "/*"; color: red }',
  '@media print /* paper */ { a { top: 0 } }',
  '@supports (content: "{") { a { background: url(a/*b.png); top: 0 } }',
);
const pages = texts(
  'a.php',
  "<?php #[Route('/')] function home() {} # a",
  '<?php // a ?>"b"<?php echo "?>", \'c\n\\\'\', "{$d["e"]} \\"";',
  '<a href="<?= f("a") ?>"><!-- <?php /* b */ ?> --><script>c = <?= $d # e ?>;</script>',
  "<?php f(<<<EOT\n  it's\n\n  EOT, 1); $a = <<<'EOD'\n// b\nEOD;\nrun();",
);

const both: Reader[] = ['grammar', 'scanner'];
const cases: [title: string, judge: Judge, readers: Reader[], files: false | (() => JudgedFile[])][] = [
  ['hard cases of JavaScript', typescript, both, () => scripts],
  ['JSX in a .js file', typescript, ['grammar'], () => texts('a.js', "const p = <p>Don't stop</p>;")],
  ['the JavaScript of Ace', typescript, both, () => filesIn(`${modules}/ace-code/src`, '.js')],
  ['the JavaScript of css-tree', typescript, both, () => filesIn(`${modules}/css-tree/lib`, '.js')],
  ['minified JavaScript', typescript, both, () => filesIn(`${modules}/prismjs/components`, '.min.js')],
  ["the TypeScript of Node's types", typescript, ['grammar'], () => filesIn(`${modules}/@types/node`, '.ts')],
  ['the TypeScript of Lumino', typescript, ['grammar'], () => filesIn(`${modules}/@lumino/coreutils/src`, '.ts')],
  ['hard cases of CSS', cssTree, both, () => styles],
  ['the CSS of Prism', cssTree, both, () => filesIn(`${modules}/prismjs`, '.css')],
  ['the CSS of TypeDoc', cssTree, both, () => filesIn(`${modules}/typedoc/static`, '.css')],
  ['hard cases of PHP', php, both, hasPhp && (() => pages)],
  [
    'the PHP of Twig',
    php,
    both,
    hasPhp && existsSync('/usr/share/php/Twig') && (() => filesIn('/usr/share/php/Twig', '.php')),
  ],
  ["Python's email package", python, ['grammar'], !!pythonFolder && (() => filesIn(pythonFolder, '.py'))],
];

describe.each(cases)('in %s', (_, judge, readers, getFiles) => {
  test.skipIf(!getFiles).each(readers)('the %s agrees with the judge', async (reader) => {
    const files = (getFiles as () => JudgedFile[])();
    expect(files).not.toEqual([]);
    expect(await mistakesIn(files, judge(files), reader)).toEqual([]);
  });
});

/** Older Pythons cannot judge the first, and no judge reads HTML, so these state the answer: `«comment»` and `‹string›`. */
test.each<[Reader, string, string]>([
  ['grammar', 'a.py', 's = ‹f"›{‹"#"› * n}‹"›; run()'],
  ['grammar', 'a.py', 'import os  «# for paths»'],
  ...['CODE', 'Ends', 'SQL2', 'note'].map((label): [Reader, string, string] => [
    'scanner',
    'a.php',
    `<?php $a = ‹<<<${label}\n// it's\n${label};› run();`,
  ]),
  ...both.flatMap((reader): [Reader, string, string][] =>
    ['a.html', 'a.php'].flatMap((name) => [
      [reader, name, '<my-card title=‹"Hi"›>text</my-card>'],
      [reader, name, '<script>«// note»</script><p>"a"</p>'],
      [reader, name, '<STYLE>«/* a */»</STYLE><p>/* b */«<!-- c - d -- e --->»f</p>'],
      [reader, name, '<script>a «// note»</SCRIPT><script>f();</script>"b"'],
    ]),
  ),
])('the %s of %s reads %s', async (reader, name, marked) => {
  let text = '';
  const verdict = marked.split(/(«.*?»|‹.*?›)/s).map((part) => {
    const kind = part.startsWith('«') ? 'comment' : part.startsWith('‹') ? 'string' : 'code';
    return [kind, text.length, (text += kind === 'code' ? part : part.slice(1, -1)).length] as const;
  });
  expect(await mistakesIn([{ name, text }], [verdict], reader)).toEqual([]);
});
