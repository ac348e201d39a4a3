import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal } from './shoal-process.js';

test("PHP's functions are completed and explained, under the grammar and under the scanner of a large file", async () => {
  const files = { 'large.php': `<?php\n${'f(1);\n'.repeat(50_000)}`, 'small.php': '<?php\n' };
  const editor = await openEditor({ files, open: Object.keys(files) });
  const { page, content } = editor;
  const largeFile = page.getByRole('button', { name: /Large file/ });

  for (const name of ['small.php', 'large.php']) {
    await page.getByRole('tab', { name }).click();
    await expect.poll(() => largeFile.count()).toBe(name === 'large.php' ? 1 : 0);
    await content.locator('.cm-line span').first().click();
    await page.keyboard.press('End');
    await page.keyboard.type(' str_repla');
    await page.locator('.cm-completionInfo', { hasText: 'Replaces all occurrences' }).waitFor();
    await page.keyboard.type('ce(');
    await page.keyboard.press('Escape');
  }
  await content
    .locator('.cm-line')
    .first()
    .hover({ position: { x: 90, y: 8 } });
  await page.locator('.cm-tooltip-hover', { hasText: 'Replaces all occurrences' }).waitFor();

  await largeFile.click();
  await page.locator('dialog[data-size=picker] input').fill('PHP');
  await page.getByRole('option', { name: /^PHP.*Lezer grammar/ }).click();
  await expect.poll(() => largeFile.count()).toBe(0);
});

test('shoal highlight reports a faulty definition, and prints the file with the next best language', async () => {
  const faulty = '<bflang name="A"><header><mime type="text/css"/></header><definition><context></definition></bflang>';
  const home = makeHome({ 'a.css': '/* a */' }, { 'languages/faulty.bflang2': faulty });
  const { stdout, stderr } = await runShoal(home, ['highlight', '--format=spans', 'a.css']);
  expect(stderr).toMatch(/faulty\.bflang2:1:\d+: /);
  expect(JSON.parse(stdout).spans).toEqual([{ from: 0, to: 7, style: 'comment' }]);
});
