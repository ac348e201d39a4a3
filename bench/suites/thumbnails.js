import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { figure, race, report } from '../measure.js';

const count = 50;
const bin = fileURLToPath(new URL('../../apps/demo/bin/shoal.js', import.meta.url));
const reportPeak = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Broad shapes under fine grain, which compresses about as a camera's picture does. */
async function photo() {
  const noise = (width, height, sigma) =>
    sharp({ create: { width, height, channels: 3, noise: { type: 'gaussian', mean: 128, sigma } } });
  const grain = await noise(500, 500, 7).png().toBuffer();
  return sharp(await noise(120, 90, 50).png().toBuffer())
    .resize(4000, 3000)
    .composite([{ input: grain, tile: true, blend: 'overlay' }])
    .jpeg({ quality: 90 })
    .toBuffer();
}

const folder = mkdtempSync(join(tmpdir(), 'shoal-bench-'));

function run(program, ...args) {
  const { status, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stderr;
}

try {
  const bytes = await photo();
  const names = Array.from({ length: count }, (_, index) => `${index}.jpg`);
  for (const name of names) writeFileSync(join(folder, name), bytes);
  mkdirSync(join(folder, 'peer'));

  let peak = 0;
  const call = ['--import', reportPeak, bin, 'thumbnails', '--config-dir=settings', '--width=200', ...names];
  const contenders = { shoal: () => (peak = Math.max(peak, Number(run(process.execPath, ...call)))) };
  if (spawnSync('mogrify', ['-version']).error) console.log('ImageMagick is not installed, so there is no ratio.');
  else contenders.mogrify = () => run('mogrify', '-path', 'peer', '-format', 'png', '-thumbnail', '200x', ...names);
  const { shoal, mogrify } = await race(contenders, { rounds: Number(process.env.ROUNDS ?? 3), warmUps: 0 });

  const made = readdirSync(folder).filter((name) => name.endsWith('_thumbnail.png')).length;
  if (made !== count) throw new Error(`Only ${made} thumbnails were made`);
  const detail = `${figure(bytes.length / 1e6)} MB each, to PNGs 200 pixels wide`;
  report(`shoal thumbnails on ${count} JPEGs of 12 megapixels`, shoal / 1000, { unit: 's', detail });
  if (mogrify)
    report('Its time against mogrify -thumbnail', shoal / mogrify, {
      atMost: 0.2,
      detail: `${figure(mogrify / 1000)} s`,
    });
  report('Its peak memory', (peak * 1024) / 1e6, { unit: 'MB', atMost: 500 });
} finally {
  rmSync(folder, { recursive: true });
}
