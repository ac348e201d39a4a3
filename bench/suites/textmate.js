// Shoal builds its tree; Shiki only runs its tokenizer over the lines, and builds no tokens or HTML from the result.
// Both get the grammars of tm-grammars. Times are CPU times, so that work on other threads counts too.
import { readFileSync } from 'node:fs';
import { highlightToHtml } from '@shoal/highlight';
import { textmate } from '@shoal/highlight-textmate';
import { createHighlighterCore } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { realText } from '../bflang-inputs.js';
import { bundledSize, figure, median, report } from '../measure.js';

const size = 400_000;
const rounds = 5;
const embedded = { html: ['css', 'javascript'] };
const engines = {
  JavaScript: () => createJavaScriptRegexEngine(),
  Oniguruma: () => createOnigurumaEngine(import('shiki/wasm')),
};

const grammarOf = (name) => JSON.parse(readFileSync(new URL(import.meta.resolve(`tm-grammars/grammars/${name}.json`))));

function cpuTime(run) {
  const before = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function shiki(engine, grammars) {
  const grammar = (await createHighlighterCore({ engine: engine(), langs: grammars })).getLanguage(grammars[0].name);
  return (text) => text.split('\n').reduce((state, line) => grammar.tokenizeLine2(line, state).ruleStack, null);
}

for (const name of ['c', 'python', 'html', 'javascript']) {
  const text = realText(name)?.slice(0, size);
  if (!text) continue;
  const grammars = () => [name, ...(embedded[name] ?? [])].map(grammarOf);
  const [own, ...others] = grammars();
  const { language } = textmate(own, { others });
  const contenders = { shoal: (part) => language.parser.parse(part) };
  for (const [title, engine] of Object.entries(engines)) contenders[title] = await shiki(engine, grammars());

  // The first run has to compile the patterns. Oniguruma is slow enough to be measured in one more.
  const time = (title, part) => cpuTime(() => contenders[title](part));
  const titles = Object.keys(contenders);
  const cold = Object.fromEntries(titles.map((title) => [title, time(title, text.slice(0, 10_000))]));
  const unseen = Object.fromEntries(titles.map((title) => [title, time(title, text)]));
  const samples = Array.from({ length: rounds }, () => [time('shoal', text), time('JavaScript', text)]);
  const [shoal, JavaScript] = [0, 1].map((index) => median(samples.map((sample) => sample[index])));
  const warm = { shoal, JavaScript, Oniguruma: time('Oniguruma', text) };

  const speed = (milliseconds) => `${figure(text.length / 1000 / milliseconds)} MB/s`;
  const duration = (milliseconds) => `${figure(milliseconds)} ms`;
  function compare(measure, times, format, atLeast) {
    const detail = titles.map((title) => `${title} ${format(times[title])}`).join(', ');
    const ratio = Math.min(times.JavaScript, times.Oniguruma) / times.shoal;
    report(`${name}, ${measure}: speed against Shiki's fastest`, ratio, { atLeast, detail });
  }
  compare('warm', warm, speed, 1.5);
  compare('text not seen before', unseen, speed);
  compare('first 10 kB', cold, duration);
  const toHtml = median([1, 2, 3].map(() => cpuTime(() => highlightToHtml(text, language))));
  report(`${name}, text to HTML`, text.length / 1000 / toHtml, { unit: 'MB/s' });
}

const external = ['@codemirror/*', '@lezer/*'];
const bundled = await bundledSize("export { textmate } from '@shoal/highlight-textmate'", {
  external,
  mainFields: ['module', 'main'],
});
report('textmate, bundled without CodeMirror', bundled, { unit: 'kB' });
