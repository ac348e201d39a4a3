// bflang2 beside its peers, on real source text and with Bluefish's own definitions. With BLUEFISH_SPANS set to a program
// that takes a definition and a file and prints `{"seconds": ...}`, Bluefish itself runs too.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StreamLanguage, StringStream } from '@codemirror/language';
import { c } from '@codemirror/legacy-modes/mode/clike';
import { javascript } from '@codemirror/legacy-modes/mode/javascript';
import { python } from '@codemirror/legacy-modes/mode/python';
import { html } from '@codemirror/legacy-modes/mode/xml';
import { TreeFragment } from '@lezer/common';
import { parser as cppParser } from '@lezer/cpp';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import { parser as htmlParser } from '@lezer/html';
import { parser as javascriptParser } from '@lezer/javascript';
import { parser as pythonParser } from '@lezer/python';
import { bflang, bflangRanges } from '@shoal/highlight-bflang';
import Prism from 'prismjs';
import loadPrismLanguages from 'prismjs/components/index.js';
import { bytesHeldBy, definitionPath, installedDefinition, realText } from '../bflang-inputs.js';
import { figure, plot, race, report } from '../measure.js';

loadPrismLanguages(['c', 'python']);
const peers = {
  c: { title: 'C', mode: c, grammar: cppParser },
  python: { title: 'Python', mode: python, grammar: pythonParser },
  html: { title: 'HTML', mode: html, grammar: htmlParser },
  javascript: { title: 'JavaScript', mode: javascript, grammar: javascriptParser },
};

const seen = { ranges: 0 };
const count = () => seen.ranges++;
const throughTree = (parser, text) => () => highlightTree(parser.parse(text), classHighlighter, count);

function tokenLoop(mode, lines) {
  const state = mode.startState(2);
  for (const line of lines) {
    const stream = new StringStream(line, 4, 2);
    if (line === '') mode.blankLine?.(state, 2);
    for (; !stream.eol(); stream.start = stream.pos) if (mode.token(stream, state)) count();
  }
}

function bluefishMilliseconds(name, text) {
  const folder = mkdtempSync(join(tmpdir(), 'shoal-bench-'));
  try {
    writeFileSync(join(folder, 'text'), text);
    const options = { stdio: ['ignore', 'pipe', 'ignore'], maxBuffer: Infinity };
    return (
      JSON.parse(execFileSync(process.env.BLUEFISH_SPANS, [definitionPath(name), join(folder, 'text')], options))
        .seconds * 1000
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function compare(name, text, source) {
  const { title, mode, grammar } = peers[name];
  const highlight = bflangRanges(source.text, source);
  const lines = text.split('\n');
  const { parser } = bflang(source.text, source).language;
  const finished = parser.parse(text);
  const times = await race(
    {
      ranges: () => highlight(text, count),
      tree: throughTree(parser, text),
      lezer: () => highlightTree(finished, classHighlighter, count),
      loop: () => tokenLoop(mode, lines),
      stream: throughTree(StreamLanguage.define(mode).parser, text),
      grammar: throughTree(grammar, text),
      prism: () => Prism.tokenize(text, Prism.languages[name]),
    },
    // The JavaScript engine compiles `highlightTree` anew for each kind of tree, which takes some rounds to settle.
    { rounds: 9, warmUps: 4 },
  );
  if (process.env.BLUEFISH_SPANS) times.bluefish = bluefishMilliseconds(name, text);
  const speed = (contender) => figure(text.length / 1000 / times[contender]);
  plot(
    { title: 'From text to an editor’s tree, with bflang2', unit: 'MB/s, through highlightTree; more is better' },
    title,
    {
      Shoal: Number(speed('tree')),
      StreamLanguage: Number(speed('stream')),
      'Lezer grammar': Number(speed('grammar')),
    },
  );
  for (const [measure, ours, peer, atLeast] of [
    ['ranges, against the legacy mode’s token loop', 'ranges', 'loop', 3],
    ['ranges, against Bluefish', 'ranges', 'bluefish', 15],
    ['ranges, against Prism', 'ranges', 'prism'],
    ['tree and highlightTree, against StreamLanguage', 'tree', 'stream', 8],
    // What the line above would be if scanning took no time: the tree has one node for each span, and cannot have fewer.
    ['highlightTree alone, against StreamLanguage', 'lezer', 'stream'],
    ['tree and highlightTree, against Lezer', 'tree', 'grammar', 4],
  ]) {
    if (times[peer])
      report(`${title}: ${measure}`, times[peer] / times[ours], {
        atLeast,
        detail: `${speed(ours)} and ${speed(peer)} MB/s`,
      });
  }
}

async function scale(name, text, source) {
  const { title } = peers[name];
  const { parser } = bflang(source.text, source).language;
  const flat = (string) => Buffer.from(string).toString();
  const large = flat(text.repeat(10));
  const middle = large.indexOf('\n', large.length / 2 + text.length / 2) + 1;
  const edited = flat(`${large.slice(0, middle)}(${large.slice(middle)}`);
  const old = TreeFragment.addTree(parser.parse(large));
  const change = [{ fromA: middle, toA: middle, fromB: middle, toB: middle + 1 }];
  const times = await race({
    small: () => parser.parse(text),
    large: () => parser.parse(large),
    keystroke: () => parser.parse(edited, TreeFragment.applyChanges(old, change)),
  });
  report(`${title}: ten times the text`, times.large / times.small, { atMost: 12 });
  report(`${title}: the tree, for each character`, bytesHeldBy(() => parser.parse(large)) / large.length, {
    unit: 'B',
    atMost: 4,
  });
  const detail = `${figure(times.keystroke)} of ${figure(times.large)} ms`;
  report(`${title}: a "(" in the middle of 10 MB, of a full parse`, (100 * times.keystroke) / times.large, {
    unit: '%',
    atMost: 1,
    detail,
  });
}

for (const name of Object.keys(peers)) {
  const [source, text] = [installedDefinition(name), realText(name)];
  if (!source || !text) {
    console.log(`${peers[name].title} is left out: it needs bluefish-data, and 1 MB of source text on this machine.`);
    continue;
  }
  await compare(name, text, source);
  await scale(name, text, source);
}
