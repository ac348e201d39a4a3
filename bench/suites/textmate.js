// Shoal builds its tree; Shiki only runs its tokenizer over the lines, and builds no tokens or HTML from the result.
// Both get the grammars of tm-grammars. Each contender meets each text in a new process, as it does when a file is opened:
// it has to compile the patterns, and the JavaScript engine has to compile it. Times are CPU times, so that work on
// other threads counts too.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { realText } from '../bflang-inputs.js';
import { bundledSize, cpuTime, figure, median, report } from '../measure.js';

const size = 400_000;
const rounds = 3;
const embedded = { html: ['css', 'javascript'] };

const grammarOf = (name) => JSON.parse(readFileSync(new URL(import.meta.resolve(`tm-grammars/grammars/${name}.json`))));

async function shiki(engine, grammars) {
  const { createHighlighterCore } = await import('shiki/core');
  const grammar = (await createHighlighterCore({ engine, langs: grammars })).getLanguage(grammars[0].name);
  return {
    read: (text) => text.split('\n').reduce((state, line) => grammar.tokenizeLine2(line, state).ruleStack, null),
  };
}

const contenders = {
  async shoal([own, ...others]) {
    const { highlightToHtml } = await import('@shoal/highlight');
    const { language } = (await import('@shoal/highlight-textmate')).textmate(own, { others });
    return { read: (text) => language.parser.parse(text), toHtml: (text) => highlightToHtml(text, language) };
  },
  JavaScript: async (grammars) =>
    shiki((await import('shiki/engine/javascript')).createJavaScriptRegexEngine(), grammars),
  Oniguruma: async (grammars) =>
    shiki((await import('shiki/engine/oniguruma')).createOnigurumaEngine(import('shiki/wasm')), grammars),
};

/** What runs in each new process. The text comes on standard input. */
async function measure(title, name) {
  const text = readFileSync(0, 'utf8');
  const { read, toHtml } = await contenders[title]([name, ...(embedded[name] ?? [])].map(grammarOf));
  // Loading leaves work on other threads, which is not the tokenizer's.
  await setTimeout(300);
  function time(run, part) {
    const before = cpuTime();
    run(part);
    return cpuTime() - before;
  }
  const start = time(read, text.slice(0, 10_000));
  const rest = time(read, text);
  const warm = Math.min(time(read, text), time(read, text));
  const html = toHtml && median([1, 2, 3].map(() => time(toHtml, text)));
  return { start, rest, first: start + rest, warm, html };
}

if (process.argv.length > 2) {
  console.log(JSON.stringify(await measure(...process.argv.slice(2))));
  process.exit();
}

for (const name of ['c', 'python', 'html', 'javascript']) {
  const text = realText(name)?.slice(0, size);
  if (!text) continue;
  const titles = Object.keys(contenders);
  const inNewProcess = (title) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), title, name], { input: text }));
  const samples = Array.from({ length: rounds }, () => titles.map(inNewProcess));
  const timesOf = (part) => titles.map((_, index) => median(samples.map((sample) => sample[index][part])));

  const speed = (milliseconds) => `${figure(text.length / 1000 / milliseconds)} MB/s`;
  const duration = (milliseconds) => `${figure(milliseconds)} ms`;
  function compare(what, times, format, atLeast) {
    const detail = titles.map((title, index) => `${title} ${format(times[index])}`).join(', ');
    report(`${name}, ${what}: against Shiki's fastest`, Math.min(...times.slice(1)) / times[0], { atLeast, detail });
  }
  compare('first 10 kB', timesOf('start'), duration);
  compare('first pass, after those', timesOf('rest'), duration);
  compare('first pass, with those', timesOf('first'), duration, 1.5);
  compare('warm', timesOf('warm'), speed, 1.5);
  report(`${name}, text to HTML`, text.length / 1000 / timesOf('html')[0], { unit: 'MB/s' });
}

const external = ['@codemirror/*', '@lezer/*'];
const bundled = await bundledSize("export { textmate } from '@shoal/highlight-textmate'", {
  external,
  mainFields: ['module', 'main'],
});
report('textmate, bundled without CodeMirror', bundled, { unit: 'kB' });
