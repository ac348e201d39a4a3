// `shoal` as a whole process, with its compiled code cached by a first run. With BLUEFISH_SPANS set as for the bflang
// suite, Bluefish runs too.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { definitionPath, installedDefinition, realText } from '../bflang-inputs.js';
import { figure, race, report } from '../measure.js';
import { shoalBin } from '../window.js';

const folder = mkdtempSync(join(tmpdir(), 'shoal-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const write = (name, text) => writeFileSync(join(folder, name), text);
// No variable such as NODE_EXTRA_CA_CERTS may slow bare Node down.
const env = { HOME: folder };

function node(...args) {
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(String(stderr));
  return String(stderr);
}

function compare(measure, numerator, denominator, target) {
  report(measure, numerator / denominator, { ...target, detail: `${figure(numerator)} and ${figure(denominator)} ms` });
}

write('bare.cjs', '');
write('small.js', readFileSync(new URL('../window.js', import.meta.url)));
// The least that highlighting with the same grammar can take: one script, with no editor and no choice of language.
await build({
  stdin: {
    contents: `
      import { classHighlighter, highlightCode } from '@lezer/highlight';
      import { parser } from '@lezer/javascript';
      const text = require('node:fs').readFileSync('small.js', 'utf8');
      let output = '';
      highlightCode(text, parser.parse(text), classHighlighter, (part, style) => (output += style + part), () => {});
      process.stdout.write(output);`,
    resolveDir: import.meta.dirname,
  },
  bundle: true,
  platform: 'node',
  outfile: join(folder, 'lezer.cjs'),
});
const short = await race(
  {
    lezer: () => node('lezer.cjs'),
    bare: () => node('bare.cjs'),
    help: () => node(shoalBin, '--help'),
    highlight: () => node(shoalBin, 'highlight', 'small.js'),
  },
  { rounds: 21 },
);
compare('shoal --help: time against bare Node', short.help, short.bare, { atMost: 2 });
compare('shoal highlight of 3 kB: time against bare Node', short.highlight, short.bare, { atMost: 3 });
compare('  a script of nothing but Lezer’s grammar', short.lezer, short.bare, {});

const text = realText('c');
if (!text || !installedDefinition('c')) {
  console.log('Large files are left out: they need bluefish-data, and 1 MB of C on this machine.');
  process.exit();
}
const ofSize = (megabytes) => text.repeat(megabytes).slice(0, megabytes * 1e6);
write('8.c', ofSize(8));
write('12.c', ofSize(12));
write(
  'prism.cjs',
  `const find = require('node:module').createRequire(${JSON.stringify(createRequire(import.meta.url).resolve('prismjs'))});
  const Prism = find('./prism.js');
  find('./components/prism-c.js');
  process.stdout.write(Prism.highlight(require('node:fs').readFileSync('8.c', 'utf8'), Prism.languages.c, 'c'));`,
);
// Linux counts the parent's memory in a child's `maxRSS`, and not in this.
write(
  'peak.cjs',
  String.raw`process.on('exit', () => console.error(process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS));`,
);
const highlight = [shoalBin, 'highlight', '--definition', definitionPath('c')];
const html = [...highlight, '--format=html', '8.c'];
const peak = Number(node('--require', './peak.cjs', ...html)) / 1000;
const large = await race(
  {
    html: () => node(...html),
    prism: () => node('prism.cjs'),
    spans: () => node(...highlight, '--format=spans', '12.c'),
  },
  { rounds: 3, warmUps: 0 },
);
compare('--format html of 8 MB of C: speed against a Prism script', large.prism, large.html, { atLeast: 6 });
report('--format html of 8 MB of C: peak memory', peak, { unit: 'MB', atMost: 150 });
report('--format spans of 12 MB of C', large.spans, { unit: 'ms' });
if (process.env.BLUEFISH_SPANS) {
  const options = { stdio: ['ignore', 'pipe', 'ignore'], maxBuffer: Infinity };
  const { seconds } = JSON.parse(
    execFileSync(process.env.BLUEFISH_SPANS, [definitionPath('c'), join(folder, '12.c')], options),
  );
  compare('--format spans of 12 MB of C: speed against Bluefish’s scan', seconds * 1000, large.spans, { atLeast: 4 });
}
