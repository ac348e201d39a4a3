// From text to a string of HTML, with Bluefish's definitions, beside the libraries that static sites use for it.
import { highlightToHtml } from '@shoal/highlight';
import { bflangLanguage } from '@shoal/highlight-bflang';
import hljs from 'highlight.js';
import Prism from 'prismjs';
import loadPrismLanguages from 'prismjs/components/index.js';
import { createHighlighter, createJavaScriptRegexEngine } from 'shiki';
import { installedDefinition, realText } from '../bflang-inputs.js';
import { figure, plot, race, report } from '../measure.js';

const titles = { c: 'C', python: 'Python', html: 'HTML', javascript: 'JavaScript' };
const theme = 'github-light';
loadPrismLanguages(['c', 'python']);
const engine = createJavaScriptRegexEngine();
const shiki = await createHighlighter({ langs: Object.keys(titles), themes: [theme], engine });

const mapValues = (table, change) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value, key)]));
const targets = { Prism: 10, 'highlight.js': 10, Shiki: 20 };

for (const [name, title] of Object.entries(titles)) {
  const [source, text] = [installedDefinition(name), realText(name)];
  if (!source || !text) {
    console.log(`${title} is left out: it needs bluefish-data, and 1 MB of source text on this machine.`);
    continue;
  }
  const language = bflangLanguage(source.text, source);
  const contenders = {
    Shoal: (code) => highlightToHtml(code, language, { classes: true }),
    Prism: (code) => Prism.highlight(code, Prism.languages[name], name),
    'highlight.js': (code) => hljs.highlight(code, { language: name }).value,
    Shiki: (code) => shiki.codeToHtml(code, { lang: name, theme }),
  };
  // A part is enough for the slowest.
  const textFor = (contender) => (contender === 'Shiki' ? text.slice(0, 100_000) : text);
  // Measuring the result makes V8 join the parts of the string, as any use of it would.
  const runs = mapValues(contenders, (toHtml, contender) => () => Buffer.byteLength(toHtml(textFor(contender))));
  // Shoal's runs are so short that the JavaScript engine needs more of them to compile it.
  for (let round = 0; round < 5; round++) runs.Shoal();
  const times = await race(runs, { rounds: 5, warmUps: 1 });
  const speeds = mapValues(times, (time, contender) => textFor(contender).length / 1000 / time);
  for (const [peer, atLeast] of Object.entries(targets)) {
    const detail = `${figure(speeds.Shoal)} and ${figure(speeds[peer])} MB/s`;
    report(`${title}: highlightToHtml, against ${peer}`, speeds.Shoal / speeds[peer], { atLeast, detail });
  }
  plot({ title: 'From text to HTML, with bflang2', unit: 'MB/s; more is better' }, title, speeds);
}
