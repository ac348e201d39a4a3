import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal } from './shoal-process.js';

type Editor = Awaited<ReturnType<typeof openEditor>>;

const lacks = (...programs: string[]) =>
  programs.some((name) => spawnSync('sh', ['-c', 'command -v "$0"', name]).status !== 0);
const tool = (name: string, command: string) => ({ name, command, target: 'selection', statuses: '' });
const parser = (name: string, command: string, pattern = '([a-zA-Z0-9/_.-]+):([0-9]+):(.*)') => ({
  name,
  command,
  pattern,
  fileGroup: 1,
  lineGroup: 2,
  messageGroup: 3,
  showAll: true,
  statuses: '',
});
const rowsOf = ({ page }: Editor) => page.getByRole('tree', { name: 'Output lines' }).getByRole('treeitem');
const summaryOf = ({ page }: Editor) => page.locator('.output-summary').textContent();
const currentLine = ({ content }: Editor) =>
  content.locator('.cm-activeLine').evaluate((line) => line.textContent.trim());

test('sed and sort filter the text, and a failing or cancelled filter leaves it alone', async () => {
  const editor = await openEditor({
    files: { 'it’s $(a).txt': '/usr/b\n/usr/a\n' },
    open: ['it’s $(a).txt'],
    preferences: {
      'external.tools': [
        tool('Prefix', "sed -e 's|\\/usr|${PREFIX}|g' < '%s' > '%f'"),
        tool('Sort', '|sort|'),
        tool('Broken', '|sed s/a|'),
        tool('False', '|false|'),
        tool('Slow', '|sleep 60|'),
        tool('Absent', '|shoal-absent|'),
        tool('Rewrite', 'echo rewritten >> %s'),
      ],
    },
  });
  const { page } = editor;
  await page.keyboard.type('/usr/c\n');
  await editor.menu('External', 'Commands', 'Prefix');
  await expect.poll(editor.text).toBe('${PREFIX}/c\n${PREFIX}/b\n${PREFIX}/a\n');
  await editor.menu('External', 'Commands', 'Sort');
  await expect.poll(editor.text).toBe('${PREFIX}/a\n${PREFIX}/b\n${PREFIX}/c\n');
  await page.keyboard.press('Control+z');
  expect(editor.read('it’s $(a).txt')).toBe('/usr/b\n/usr/a\n');

  await editor.menu('External', 'Commands', 'False');
  await expect.poll(editor.notices).toHaveLength(1);
  await editor.menu('External', 'Commands', 'Broken');
  await expect.poll(editor.notices).toEqual([expect.stringMatching(/The text is unchanged\.\nsed: /)]);
  await editor.menu('External', 'Commands');
  expect(await page.getByLabel('Absent (shoal-absent is not installed)').getAttribute('aria-disabled')).toBe('true');
  await editor.choose('Slow');
  await editor.button('Cancel').click();
  expect(await editor.text()).toBe('${PREFIX}/c\n${PREFIX}/b\n${PREFIX}/a\n');

  await editor.menu('External', 'Commands', 'Rewrite');
  await editor.button('Save and run').click();
  await expect.poll(editor.text).toBe('${PREFIX}/c\n${PREFIX}/b\n${PREFIX}/a\nrewritten\n');
});

test('make and gcc report real errors, and rows, keys and marks lead to them', async ({ skip }) => {
  skip(lacks('make', 'gcc'), 'make or gcc is not installed');
  const editor = await openEditor({
    files: {
      'lib/Makefile': 'all:\n\t@$(MAKE) -C src\n',
      'lib/src/Makefile': 'all:\n\t@gcc -fdiagnostics-color=always -fsyntax-only a.c\n',
      'lib/src/a.c': 'int a(void) {\n  return first;\n}\nint b(void) {\n  return second;\n}\n',
    },
    open: ['lib/Makefile'],
  });
  const { page } = editor;
  await editor.menu('External', 'Outputbox', 'make');
  await expect.poll(() => summaryOf(editor)).toMatch(/^make: it exited with status 2/);
  await rowsOf(editor)
    .filter({ hasText: /error: .first. undeclared.*src\/a\.c:2$/ })
    .click();
  await expect.poll(() => currentLine(editor)).toBe('return first;');
  expect(await page.locator('.output-mark.error').count()).toBe(2);
  expect(await editor.violations()).toEqual([]);

  await page.keyboard.type('// moved down\n');
  await page.keyboard.press('Shift+F4');
  await expect.poll(() => currentLine(editor)).toBe('return second;');
  await page.keyboard.press('F4');
  await expect.poll(() => currentLine(editor)).toBe('return first;');
  await editor.button('Clear the output').click();
  await expect.poll(() => page.locator('.output-mark').count()).toBe(0);
});

test('the checkers that come with Shoal see unsaved text and point into the document', async ({ skip }) => {
  skip(lacks('tidy', 'xmllint'), 'tidy or xmllint is not installed');
  const checks = [
    ['my tips.js', 'Check JavaScript', 'let a;\nlet b;\n', 'let 1;'],
    ['my list.xml', 'Check XML', '<a>\n<b/>\n', '</c>'],
    ['my page.html', 'Check HTML with Tidy', '<!DOCTYPE html>\n<title>a</title>\n', '</i>'],
  ] as const;
  const editor = await openEditor({ files: Object.fromEntries(checks.map(([name, , text]) => [name, text])) });
  const { page } = editor;
  for (const [name, check, text, fault] of checks) {
    await page.getByRole('treeitem', { name, exact: true }).click();
    await page.getByLabel(`Text of ${name}`).press('Control+End');
    await page.keyboard.insertText(fault);
    await page.keyboard.press('Control+Home');
    await editor.menu('External', 'Outputbox', check);
    await rowsOf(editor)
      .filter({ hasText: new RegExp(`${name}:3$`) })
      .first()
      .click();
    await expect.poll(() => currentLine(editor)).toBe(fault);
    expect(editor.read(name)).toBe(text);
  }
  expect(await editor.tabs()).toHaveLength(3);
});

test('the box fills while the program runs, shows text as text, and outlasts a runaway pattern', async () => {
  const editor = await openEditor({
    files: { 'a b.txt': 'one\ntwo\n' },
    open: ['a b.txt'],
    preferences: {
      'external.parsers': [
        parser('Slow', `echo '%s':2:'<b>bold</b>'; sleep 60`),
        parser('Runaway', `echo ${'a'.repeat(60)}!`, '^((a+)+)(b)'),
      ],
    },
  });
  await editor.menu('External', 'Outputbox', 'Slow');
  await rowsOf(editor).filter({ hasText: '<b>bold</b>a b.txt:2' }).click();
  await expect.poll(() => currentLine(editor)).toBe('two');
  expect(await summaryOf(editor)).toBe('Slow: running… · 1 place');
  await editor.button('Stop running programs').click();
  await expect.poll(() => summaryOf(editor)).toBe('Slow: it was cancelled · 1 place');

  await editor.menu('External', 'Outputbox', 'Runaway');
  await expect.poll(editor.notices).toEqual([expect.stringContaining('the pattern was given up')]);
  const notice = (await editor.page.locator('.notice').boundingBox())!;
  expect(notice.y + notice.height).toBeLessThan((await editor.page.locator('[data-dock=bottom]').boundingBox())!.y);
  await expect.poll(() => rowsOf(editor).allTextContents()).toEqual([`${'a'.repeat(60)}!`]);
});

test('the chosen row comes into view when the panel is shown or shrinks, unless the user scrolled away', async () => {
  const editor = await openEditor({
    files: { 'a.txt': '' },
    open: ['a.txt'],
    preferences: { 'external.parsers': [parser('Long', 'seq 200; echo a.txt:1:chosen')] },
  });
  const { page } = editor;
  const tree = page.getByRole('tree', { name: 'Output lines' });
  const isInView = () =>
    tree.evaluate((box) => {
      const row = box.querySelector('[aria-selected=true]')?.getBoundingClientRect();
      const { top, bottom } = box.getBoundingClientRect();
      return row !== undefined && row.top >= top - 1 && row.bottom <= bottom + 1;
    });
  async function resize(height: number) {
    await tree.evaluate((box, pixels) => void (box.style.maxHeight = `${pixels}px`), height);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }
  await editor.menu('External', 'Outputbox', 'Long');
  await expect.poll(() => summaryOf(editor)).toMatch(/^Long: (?!running).*1 place$/);
  await resize(0);
  await page.keyboard.press('F4');
  await resize(120);
  await expect.poll(isInView).toBe(true);
  await resize(60);
  await expect.poll(isInView).toBe(true);
  await tree.evaluate((box) => box.scrollTo(0, 0));
  await rowsOf(editor).getByText('1', { exact: true }).waitFor();
  await resize(90);
  expect(await isInView()).toBe(false);
});

test('parsers are edited, reordered and tried in the preferences', async () => {
  const editor = await openEditor({ files: { 'a.txt': '' }, browser: { viewport: { width: 1024, height: 700 } } });
  const { page, home } = editor;
  await editor.menu('External', 'Edit external programs…');
  await page.getByLabel('Name, row 1').first().waitFor();
  expect(await editor.violations()).toEqual([]);
  await page.getByRole('tab', { name: 'Output parsers' }).click();
  await page.getByLabel('Pattern, row 1').waitFor();
  const cutOff = (inputs: HTMLInputElement[]) =>
    inputs.filter((input) => input.scrollWidth > input.clientWidth).map(({ value }) => value);
  expect(await page.locator('.list-control input').evaluateAll(cutOff)).toEqual([]);
  await editor.button('Add').click();
  await page.keyboard.type('Mine');
  await editor.button('Move row 6').dragTo(editor.button('Move row 5'));
  for (const row of [5, 4, 3, 2]) await editor.button(`Move row ${row}`).press('ArrowUp');
  await editor.button('Delete row 2').click();

  await page.getByLabel('Sample output').fill('noise\nat 12 of a.rb: oops');
  await page.getByLabel('Pattern', { exact: true }).fill('at (\\d+');
  await page.locator('.pattern-trial .error').waitFor();
  await page.getByLabel('Pattern', { exact: true }).fill('at (\\d+) of (\\S+):\\h(.*)');
  await page.getByLabel('File, row 1').fill('2');
  await page.getByLabel('Line, row 1').fill('1');
  await expect
    .poll(() => page.getByRole('table', { name: 'Matches' }).locator('td').allTextContents())
    .toEqual(['a.rb', '12', 'oops']);
  expect(await editor.violations()).toEqual([]);
  const stored = () =>
    JSON.parse(readFileSync(join(home.settings, 'preferences.json'), 'utf8')).values['external.parsers'];
  await expect
    .poll(() => stored().slice(0, 2))
    .toMatchObject([{ name: 'Mine', lineGroup: 1 }, { name: 'Check HTML with Tidy' }]);
});

test('the preview and the browsers follow unsaved edits', async () => {
  const editor = await openEditor({
    files: { 'a.html': '<link rel="stylesheet" href="a.css"><p>saved</p>', 'a.css': 'p { height: 5000px }' },
    open: ['a.css', 'a.html'],
    preferences: {
      'external.browsers': [
        { name: 'Absent', command: 'shoal-absent %p &' },
        { name: 'New tab', command: '' },
        { name: 'Recorder', command: 'echo %p > url.txt &' },
      ],
    },
  });
  const { page } = editor;
  const frame = page.locator('.preview-stage iframe').contentFrame().locator('iframe').first().contentFrame();
  const inFrame = (read: (body: HTMLElement) => unknown) => () =>
    frame
      .locator('body')
      .evaluate(read)
      .catch(() => undefined);
  await editor.button('Live preview').click();
  await frame.getByText('saved').waitFor();
  await page.locator('.preview-caption').getByText('a.html').waitFor();
  await frame.locator('body').evaluate(async () => {
    if (document.readyState !== 'complete') await new Promise((resolve) => addEventListener('load', resolve));
    await new Promise((resolve) => (addEventListener('scroll', resolve), scrollTo(0, 300)));
  });
  await page.keyboard.insertText('<h1>unsaved</h1>');
  await expect.poll(inFrame((body) => [body.querySelector('h1')?.textContent, scrollY])).toEqual(['unsaved', 300]);

  const [tab] = await Promise.all([page.context().waitForEvent('page'), editor.button('View in browser').click()]);
  await tab.getByText('unsaved').waitFor();
  expect(await tab.evaluate(() => window.opener)).toBeNull();
  await editor.menu('External', 'Recorder');
  await expect
    .poll(() => existsSync(join(editor.home.site, 'url.txt')) && editor.read('url.txt'))
    .toBe(`${tab.url()}\n`);
  await tab.close();

  await page.getByRole('tab', { name: 'a.css' }).click();
  await page.getByLabel('Text of a.css').focus();
  await page.keyboard.insertText('body { color: rgb(1, 2, 3) }');
  await expect.poll(inFrame((body) => getComputedStyle(body).color)).toBe('rgb(1, 2, 3)');
  expect(await editor.violations()).toEqual([]);
});

test('shoal filter prints the result, or writes it without touching other bytes', async () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  const home = makeHome({ 'a.txt': 'b\na\n', 'mixed.txt': latin1('x é\r\nsame\ngone\r\nsame\rx\nend\r\n') });
  const filter = (command: string, ...rest: string[]) => runShoal(home, ['filter', '--command', command, ...rest]);
  expect(await filter('|sort|', 'a.txt')).toEqual({ stdout: 'a\nb\n', stderr: '', status: 0 });
  expect((await filter('|tr a-z A-Z; exit 4|', '--accept=4', '--selection=2:3', 'a.txt')).stdout).toBe('b\nA\n');
  await filter(`sed -e s/x/y/ -e /gone/d < "%s" > %f`, '--write', 'mixed.txt');
  expect(readFileSync(join(home.site, 'mixed.txt'))).toEqual(latin1('y é\r\nsame\nsame\ry\nend\r\n'));

  expect(await filter('|echo half; echo why >&2; exit 1|', '--write', 'a.txt')).toEqual({
    stdout: '',
    stderr: expect.stringMatching(/^why\nshoal filter: a\.txt: .*status 1\n$/),
    status: 1,
  });
  expect(readFileSync(join(home.site, 'a.txt'), 'utf8')).toBe('b\na\n');
  expect((await filter('tidy %f > %o', 'a.txt')).status).toBe(2);
});

test('shoal filter takes Tidy’s warnings, but not its errors', async ({ skip }) => {
  skip(lacks('tidy'), 'tidy is not installed');
  const home = makeHome({ 'a.html': '<p>text' });
  const tidy = () => runShoal(home, ['filter', '--command', `cat '%s' | tidy -q > '%f'`, 'a.html']);
  expect(await tidy()).toMatchObject({ stdout: expect.stringContaining('<p>text</p>'), status: 0 });
  writeFileSync(join(home.site, 'a.html'), '<nonsense>');
  expect(await tidy()).toMatchObject({ stdout: '', stderr: expect.stringContaining('Error'), status: 1 });
});
