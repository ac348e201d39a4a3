// find / -xdev -type f | BLUEFISH_SPANS=PROGRAM node bench/compare-bflang.js
// Highlights real files with each of Bluefish's definitions, here and in Bluefish, and compares every non-blank character.
// PROGRAM takes a definition and files, and prints for each a JSON line in the form of `shoal highlight --format spans`,
// with Bluefish's styles and, as `seconds`, the time of its scan.
import { isUtf8 } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { styleNames } from '@shoal/highlight';
import { bflangRanges } from '@shoal/highlight-bflang';
import { definitionPath, installedDefinition, installedNames } from './bflang-inputs.js';

const filesEach = 25;
const extensions = {
  ...Object.fromEntries(['html5', 'xhtml', 'jsp', 'asp', 'cfml', 'smarty'].map((name) => [name, 'html'])),
  cpp: 'hpp',
  javascript: 'js',
  latex: 'tex',
  pascal: 'pas',
  perl: 'pm',
  python: 'py',
  shell: 'sh',
  text: 'txt',
  vbscript: 'vbs',
  'asp-vbscript': 'aspx',
  wordpress: 'php',
  xslt: 'xsl',
  sass: 'css',
  scheme: 'el',
};
const paths = readFileSync(0, 'utf8').split('\n').sort();

function isComparable(path) {
  const { size } = statSync(path, { throwIfNoEntry: false }) ?? {};
  const bytes = size > 200 && size < 100_000 && readFileSync(path);
  return bytes && isUtf8(bytes) && !/[\0\r\ufeff]/.test(bytes.toString());
}

/** Files with this extension, evenly spread over all that there are. */
function sample(extension, count) {
  const all = paths.filter((path) => extname(path) === `.${extension}`);
  const every = (list, wanted) => list.filter((_, index) => index % Math.ceil(list.length / wanted) === 0);
  return every(every(all, 4 * count).filter(isComparable), count);
}

function stylesByCharacter(length, spans) {
  const styles = Array.from({ length }, () => new Set());
  for (const { from, to, style } of spans.filter((span) => styleNames.includes(span.style)))
    for (let at = from; at < to; at++) styles[at].add(style);
  return styles;
}

const total = { files: 0, characters: 0, unclosed: 0, different: 0 };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : installedNames()) {
  const own = sample(extensions[name] ?? name, filesEach);
  // Any text is fair input, so a language with few files here also reads those of others.
  const files = own.length >= 5 ? own : [...own, ...['c', 'py', 'sh', 'html'].flatMap((other) => sample(other, 2))];
  const source = installedDefinition(name);
  const highlight = bflangRanges(source.text, source);
  const options = { stdio: ['ignore', 'pipe', 'ignore'], maxBuffer: Infinity, encoding: 'utf8' };
  const answers = execFileSync(process.env.BLUEFISH_SPANS, [definitionPath(name), ...files], options);
  for (const { text: path, spans } of answers
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))) {
    const text = readFileSync(path, 'utf8');
    const ownSpans = [];
    highlight(text, (from, to, styles) => ownSpans.push(...styles.map((style) => ({ from, to, style }))));
    const [ours, theirs] = [ownSpans, spans].map((list) => stylesByCharacter(text.length, list));
    // Bluefish gives no style to what is still open at the end, and Shoal does.
    const openAtEnd = new Set(ours.at(-1));
    const unclosedFrom = new Map(
      Array.from(openAtEnd, (style) => [style, ours.findLastIndex((set) => !set.has(style))]),
    );
    let first;
    for (const { index } of text.matchAll(/\S/g)) {
      const extra = [...ours[index]].filter((style) => !theirs[index].has(style));
      total.characters++;
      if (extra.length === 0 && ours[index].size === theirs[index].size) continue;
      const isUnclosed =
        ours[index].size - extra.length === theirs[index].size &&
        extra.every((style) => index > unclosedFrom.get(style));
      total[isUnclosed ? 'unclosed' : 'different']++;
      if (!isUnclosed) first ??= index;
    }
    total.files++;
    if (first !== undefined)
      console.log(
        `${name}: ${path}, offset ${first}: ${[...ours[first]].join()} here, ${[...theirs[first]].join()} there`,
      );
  }
}
console.log(total);
