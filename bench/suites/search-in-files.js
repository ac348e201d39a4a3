import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { figure, median, report } from '../measure.js';
import { shoalBin, withWindow } from '../window.js';

const words = 'the tide comes in twice a day and boats of herring sprat cod wait for it near shoal'.split(' ');
let seed = 1;
const random = (count) => (seed = (seed * 48_271) % 2_147_483_647) % count;
const sentence = () => Array.from({ length: 12 }, () => words[random(words.length)]).join(' ');
const lines = Array.from(
  { length: 5000 },
  (_, index) => `<p class="note">${sentence()} <a href="p${index}.html">more</a></p>\n`,
);

/** A page of 10 kB. A third are UTF-8 beyond ASCII, one in twenty is Latin-1, and one in fifty has a match. */
function pageOf(index) {
  const isLatin = index % 20 === 1;
  let text = `<meta charset="${isLatin ? 'iso-8859-1' : 'utf-8'}">\n${isLatin || index % 3 === 0 ? '<h1>Café</h1>\n' : ''}`;
  while (text.length < 9950) text += lines[random(lines.length)];
  if (index % 50 === 1) text += `<p>mackerel season ${1900 + random(100)}-${10 + random(90)}</p>\n`;
  return Buffer.from(text, isLatin ? 'latin1' : 'utf8');
}
const files = Object.fromEntries(
  Array.from({ length: 20_000 }, (_, index) => [`part${index % 200}/${index}.html`, pageOf(index)]),
);

const reportPeak = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs a program in `cwd`. The shell tells how long it took by the clock and on all cores together, in milliseconds. */
function run(cwd, ...command) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const options = { cwd, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } };
  const { stdout, stderr } = spawnSync('bash', ['-c', script, '-', ...command], options);
  const numbers = stderr.trim().split(/\s+/).map(Number);
  const [clock, user, system] = numbers.splice(-3).map((seconds) => 1000 * seconds);
  const places = stdout.match(/[^/\n]+:\d+:\d+:/g)?.sort();
  return { places, clock, cpu: user + system, peak: (numbers[0] * 1024) / 1e6 };
}

const searches = [
  ['a plain word', 'mackerel', 'literal'],
  ['a pattern', String.raw`\w+ season \d{4}`, 'perl'],
  ['a pattern with no plain text in it', String.raw`\d{4}\W\d\d\b`, 'perl'],
];

await withWindow({ files }, async (page, url, folder) => {
  const site = join(folder, 'site');
  const hasRipgrep = !spawnSync('rg', ['--version']).error;
  if (!hasRipgrep) console.log('ripgrep is not installed, so nothing is compared with it.');
  const shoal = (...args) =>
    run(site, process.execPath, '--import', reportPeak, shoalBin, '--config-dir=../settings', 'search', ...args);

  for (const [name, pattern, syntax] of hasRipgrep ? searches : []) {
    const rounds = Array.from({ length: 5 }, () => ({
      own: shoal(...(syntax === 'perl' ? ['--regex'] : []), pattern),
      start: shoal('mackerel', 'part1/1.html'),
      peer: run(site, 'rg', '--vimgrep', ...(syntax === 'perl' ? [] : ['--fixed-strings']), pattern, '.'),
    }));
    assert.equal(rounds[0].own.places.length, 400);
    assert.deepEqual(rounds[0].own.places, rounds[0].peer.places);
    const middle = (who, measure) => median(rounds.map((round) => round[who][measure]));
    for (const [measure, title] of [
      ['clock', `shoal search in 200 MB, ${name}`],
      ['cpu', '  in CPU time'],
    ]) {
      const [own, start, peer] = ['own', 'start', 'peer'].map((who) => middle(who, measure));
      const detail = `${figure(own)} ms (${figure(start)} for one file), ripgrep ${figure(peer)} ms`;
      report(title, own / peer, { atMost: 4, detail });
    }
    report('  its peak memory', middle('own', 'peak'), { unit: 'MB', atMost: 300 });
  }

  await page.goto(url);
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  const field = page.getByLabel('Find in files');
  // As long as it takes to type the word at ten keys a second.
  await field.click();
  await page.waitForTimeout(100 * 'mackerel'.length);
  const waits = [];
  for (let round = 0; round < 6; round++) {
    waits.push(await field.evaluate(timeFirstResult));
    await page.getByText('400 matches in 400 files', { exact: true }).waitFor();
    await field.fill('');
    await page.getByLabel('Search results').waitFor({ state: 'detached' });
  }
  report('From Enter in the panel to the first result', waits.shift(), { unit: 'ms', atMost: 200 });
  report('  in later searches', median(waits), { unit: 'ms', atMost: 200 });
});

/** Runs in the page. */
async function timeFirstResult(input) {
  input.value = 'mackerel';
  input.dispatchEvent(new Event('input'));
  const start = performance.now();
  input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  while (!input.closest('.panel').querySelector('mark')) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}
