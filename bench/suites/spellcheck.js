import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EditorState } from '@codemirror/state';
import { createChecker, markupProse, wordsIn } from '@shoal/spellcheck';
import { figure, median, race, report } from '../measure.js';
import { shoalBin, withWindow } from '../window.js';

/** A page whose words are drawn from the English dictionary by Zipf's law, with one in fifty misspelled. */
function pageOf(size) {
  let seed = 8;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const stems = readFileSync(new URL('index.dic', import.meta.resolve('dictionary-en')), 'utf8').match(/^[a-z]{2,}/gm);
  const vocabulary = stems
    .map((stem) => ({ stem, order: stem.length + 8 * random() }))
    .sort((a, b) => a.order - b.order);
  function word() {
    const { stem } = vocabulary[Math.floor(vocabulary.length ** random()) - 1];
    return random() < 0.02 ? `${stem}q` : stem;
  }
  const words = (count) => Array.from({ length: count }, word).join(' ');
  let page = '<!DOCTYPE html>\n';
  while (page.length < size) {
    page += `<p class="entry">${words(9)}, <a href="/pages/${word()}.html">${words(2)}</a> &amp; ${words(6)}.\n`;
    page += `${words(12)}. <img src="${word()}.png" alt="${words(3)}"></p>\n`;
  }
  return page;
}

async function raceHunspell(page) {
  const folder = mkdtempSync(join(tmpdir(), 'shoal-bench-'));
  const file = join(folder, 'page.html');
  writeFileSync(file, page);
  const counts = {};
  const program = (name, command, args) => () => {
    counts[name] =
      spawnSync(command, [...args, file], { encoding: 'utf8', maxBuffer: 1e8 }).stdout.split('\n').length - 1;
  };
  async function engine() {
    const checker = createChecker();
    await checker.misspelled(wordsIn(EditorState.create({ doc: readFileSync(file, 'utf8') }), markupProse));
    checker.dispose();
  }
  const times = await race(
    {
      hunspell: program('hunspell', 'hunspell', ['-d', 'en_US', '-l', '-H']),
      shoal: program('shoal', process.execPath, [shoalBin, 'spell', '--config-dir', folder]),
      engine,
    },
    { rounds: 5, warmUps: 1 },
  );
  rmSync(folder, { recursive: true });
  const against = (name) => `${figure(times[name])} ms against ${figure(times.hunspell)} ms`;
  report('1 MB of HTML, new worker and dictionary, over hunspell -l -H', times.engine / times.hunspell, {
    atMost: 1,
    detail: against('engine'),
  });
  report('The same by shoal spell, whole process', times.shoal / times.hunspell, {
    atMost: 1,
    detail: `${against('shoal')}; ${counts.shoal} and ${counts.hunspell} words`,
  });
}

/** The main thread’s milliseconds for each keystroke at the end of a file, with the underlines and without, by turns. */
async function raceTyping(title, text) {
  // A draft of the text is written about when a round ends, and would fall into some rounds only.
  const settings = {
    'preferences.json': JSON.stringify({ version: 1, values: { 'plugins.disabled': ['shoal.recovery'] } }),
  };
  await withWindow({ files: { 'page.html': text }, settings, open: ['page.html'] }, async (page, url) => {
    await page.goto(url);
    await page.locator('.cm-misspelled').first().waitFor({ timeout: 120_000 });
    await page.locator('.cm-content').focus();
    await page.keyboard.press('Control+End');
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    const typed = 'some more wrods for the page ';
    const samples = { on: [], off: [] };
    for (let round = 0; round < 22; round++) {
      await page.waitForTimeout(round === 0 ? 8000 : 700);
      const before = await busy();
      await page.keyboard.type(typed, { delay: 20 });
      await page.waitForTimeout(500);
      samples[round % 2 ? 'off' : 'on'].push((((await busy()) - before) * 1000) / typed.length);
      await page.keyboard.press('F1');
      await page.locator('dialog input').fill('Check spelling as you type');
      await page.keyboard.press('Enter');
    }
    const [on, off] = [median(samples.on), median(samples.off)];
    report(`Typing in ${title}, underlines on over off`, on / off, {
      atMost: 1.1,
      detail: `${figure(on)} ms against ${figure(off)} ms a key`,
    });
  });
}

const page = pageOf(1e6);
if (spawnSync('hunspell', ['-v']).status === 0 && existsSync('/usr/share/hunspell/en_US.dic')) await raceHunspell(page);
else console.log('hunspell or its en_US dictionary is not installed, so there is nothing to compare with.');
await raceTyping('10 MB of HTML', page.repeat(10));
await raceTyping('a line of 2 MB', page.repeat(2).replaceAll('\n', ' '));
