// What a Lezer grammar costs at the size where a scanner takes over, and what the scanner costs there.
import { readFileSync } from 'node:fs';
import { TreeFragment } from '@lezer/common';
import { css, html, javascript, php } from '@shoal/highlight-bflang/definitions';
import { builtInEntries } from '../../packages/highlight-lezer/dist/plugin/built-in-entries.js';
import { figure, median, report } from '../measure.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const body = /<body>([^]*)<\/body>/.exec(read('apps/demo/sample/index.html'))[1];
const scanners = { HTML: html, PHP: php, CSS: css, JavaScript: javascript };
const samples = {
  HTML: body,
  PHP: body.replaceAll('</p>', '<?php if ($tide->isHigh()) echo label($tide, "high"); ?></p>'),
  CSS: read('node_modules/typedoc/static/style.css'),
  JavaScript: read('node_modules/@codemirror/language/dist/index.js'),
};

/** Milliseconds of processor time. */
function timeOf(run) {
  const start = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** The median of the later half of some runs. The first half warms the compiler up. */
const settled = (count, measure) =>
  median(Array.from({ length: count }, (_, run) => measure(run / count)).slice(count / 2));

function costsOf({ language: { parser } }, text) {
  const whole = TreeFragment.addTree(parser.parse(text));
  function keyAt(share) {
    const at = text.indexOf('\n', text.length * ((share * 2) % 1));
    const fragments = TreeFragment.applyChanges(whole, [{ fromA: at, toA: at, fromB: at, toB: at + 1 }]);
    const edited = `${text.slice(0, at)} ${text.slice(at)}`;
    return timeOf(() => parser.parse(edited, fragments));
  }
  return { whole: settled(10, () => timeOf(() => parser.parse(text))), key: settled(40, keyAt) };
}

for (const [name, sample] of Object.entries(samples)) {
  const { maxLength, load } = builtInEntries().find((entry) => entry.name === name);
  const text = sample.repeat(Math.round(maxLength / sample.length));
  const grammar = costsOf(await load(), text);
  const scanner = costsOf(scanners[name](), text);
  for (const [cost, title, atMost] of [
    ['whole', 'the whole text', 250],
    ['key', 'after a key', 16],
  ]) {
    const detail = `the scanner ${figure(scanner[cost])} ms`;
    report(`${name}, ${figure(text.length / 1000)} kB: parsing ${title}`, grammar[cost], {
      unit: 'ms',
      atMost,
      detail,
    });
  }
}
