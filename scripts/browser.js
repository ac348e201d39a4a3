// The real browser that tests and benchmarks use.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

// The headless shell is the same engine without the browser's own window, which costs more than most tests do.
const names = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const quiet = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** `$SHOAL_CHROMIUM`, else a Chromium on the PATH, else the one inside @sparticuz/chromium. */
async function findChromium() {
  const candidates = names.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return (
    process.env.SHOAL_CHROMIUM ??
    candidates.find((path) => existsSync(path)) ??
    (await import('@sparticuz/chromium')).default.executablePath()
  );
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findChromium(), args: quiet });
}
