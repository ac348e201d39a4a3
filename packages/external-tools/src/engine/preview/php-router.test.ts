import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { phpRouter } from './php-router.js';

/** Serves some files, written as Latin-1, and gives the way to ask for one as the preview's frame does. */
async function serve(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'shoal-php-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [root, router] = [join(folder, 'site'), join(folder, 'router.php')];
  mkdirSync(root);
  writeFileSync(router, phpRouter);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text, 'latin1');
  const env = { ...process.env, SHOAL_PREVIEW_KEY: 'key' };
  const php = spawn('php', ['-n', '-S', '127.0.0.1:0', '-t', root, router], { env });
  onTestFinished(() => void php.kill());
  const port = await new Promise<string>((resolve) => {
    let log = '';
    php.stderr.on('data', (part) => {
      const started = /:(\d+)\) started/.exec((log += part));
      if (started) resolve(started[1]!);
    });
  });
  return async (name: string) => {
    const headers = { cookie: `shoal_preview_${port}=key`, 'sec-fetch-dest': 'iframe' };
    const response = await fetch(`http://127.0.0.1:${port}/${name}`, { headers });
    const body = Buffer.from(await response.arrayBuffer()).toString('latin1');
    return [response.status, response.headers.get('content-type'), body.replace(/<script>.*<\/script>$/s, '+script')];
  };
}

test('PHP gives a frame each kind of file whole, and only pages get the script', async ({ skip }) => {
  skip(spawnSync('php', ['--version']).status !== 0, 'php is not installed');
  const get = await serve({
    'a.png': '\x89PNG',
    'a.html': 'café',
    'new.php': '<?= 6 * 7 ?>',
    'old.php': '<?= "café" ?>',
    'older.phtml': '<?php $n = 42; echo $GLOBALS["n"];',
  });
  expect(await get('a.png')).toEqual([200, 'image/png', '\x89PNG']);
  expect(await get('a.html')).toEqual([200, 'text/html', 'café+script']);
  expect(await get('new.php')).toEqual([200, 'text/html; charset=UTF-8', '42+script']);
  expect(await get('old.php')).toEqual([200, 'text/html', 'café+script']);
  expect(await get('older.phtml')).toEqual([200, 'text/html; charset=UTF-8', '42+script']);
  expect(await get('gone.html')).toEqual([404, 'text/html; charset=UTF-8', 'Not found.+script']);
});
