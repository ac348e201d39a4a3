import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

const bluefishFiles = {
  snippets: `<snippets><branch title="Mine"><leaf type="insert" title="Wave"><before>o/</before></leaf></branch></snippets>`,
  custom_menu: 'cmenu_insert: /Mine/Bow:_o_::0:\n',
  'rcfile-2.0': 'external_filter: 1:Shout:|tr a-z A-Z|:\nauto_update_meta_date: 1\nimage_thumbnailtype: jpeg\n',
  'session-2.0': 'editor_tab_width: 3\n',
  'fish.bflang2': '<bflang name="Fish" version="2.0"><header/><definition><context symbols=" "/></definition></bflang>',
  menudump_2: '',
};

test('one command imports all of a Bluefish folder and reports it; a second run adds nothing', async () => {
  const home = makeHome({ 'a.txt': '' });
  writeFiles(join(home.root, '.bluefish'), bluefishFiles);
  const editor = await openEditor({ home, open: ['a.txt'] });
  await editor.menu('File', 'Import from Bluefish…');
  await editor.button('Import').click();
  const report = editor.dialog('Imported from Bluefish');
  const linesUnder = (heading: string) => report.locator(`h3:text-is("${heading}") + ul > li`).allTextContents();
  await report.waitFor();
  await expect.poll(() => linesUnder('Not imported')).toContain('menudump_2: changed keys');
  expect((await linesUnder('Imported')).map((line) => line.split(':')[0])).toEqual(
    expect.arrayContaining(['Language definitions', 'Preferences', 'Snippets', 'Custom menu', 'External programs']),
  );
  expect(await report.textContent()).toContain('Update the date meta tag: on. Thumbnail format: jpeg.');
  expect(await linesUnder('Failed')).toEqual([]);
  expect(await editor.violations()).toEqual([]);
  await editor.page.keyboard.press('Enter');
  await report.waitFor({ state: 'detached' });

  const again = await runShoal(home, ['import-bluefish']);
  expect(again).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Nothing new:/) });
  expect(readdirSync(join(home.root, '.bluefish')).sort()).toEqual(Object.keys(bluefishFiles).sort());
});
