// From text to a string of HTML, with Bluefish's definitions, beside the libraries that static sites use for it.
import { highlightToHtml } from '@shoal/highlight';
import { bflangLanguage } from '@shoal/highlight-bflang';
import hljs from 'highlight.js';
import Prism from 'prismjs';
import loadPrismLanguages from 'prismjs/components/index.js';
import { createHighlighter, createJavaScriptRegexEngine } from 'shiki';
import { installedDefinition, realText } from '../bflang-inputs.js';
import { cpuTime, figure, median, plot, report } from '../measure.js';

const titles = { c: 'C', python: 'Python', html: 'HTML', javascript: 'JavaScript' };
const theme = 'github-light';
loadPrismLanguages(['c', 'python']);
const engine = createJavaScriptRegexEngine();
const shiki = await createHighlighter({ langs: Object.keys(titles), themes: [theme], engine });

/** In MB/s. Measuring the result makes V8 join the parts of the string, as any use of it would. */
function speedOf(toHtml, text, rounds) {
  const times = Array.from({ length: 2 * rounds }, () => {
    const start = cpuTime();
    Buffer.byteLength(toHtml(text));
    return cpuTime() - start;
  });
  return text.length / 1000 / median(times.slice(rounds));
}

for (const [name, title] of Object.entries(titles)) {
  const [source, text] = [installedDefinition(name), realText(name)];
  if (!source || !text) {
    console.log(`${title} is left out: it needs bluefish-data, and 1 MB of source text on this machine.`);
    continue;
  }
  const language = bflangLanguage(source.text, source);
  const own = speedOf((code) => highlightToHtml(code, language, { classes: true }), text, 7);
  const speeds = { Shoal: own };
  for (const [peer, atLeast, speed] of [
    ['Prism', 10, speedOf((code) => Prism.highlight(code, Prism.languages[name], name), text, 1)],
    ['highlight.js', 10, speedOf((code) => hljs.highlight(code, { language: name }).value, text, 1)],
    // A part is enough for the slowest.
    ['Shiki', 20, speedOf((code) => shiki.codeToHtml(code, { lang: name, theme }), text.slice(0, 100_000), 1)],
  ]) {
    const detail = `${figure(own)} and ${figure(speed)} MB/s`;
    report(`${title}: highlightToHtml, against ${peer}`, own / speed, { atLeast, detail });
    speeds[peer] = speed;
  }
  plot({ title: 'From text to HTML', unit: 'MB/s; more is better' }, title, speeds);
}
