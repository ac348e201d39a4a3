// How long each of the HTML, CSS and JSON services takes on the largest text that it accepts.
import { createServiceClient } from '../../packages/language-services/dist/engine/services/client.js';
import { limits } from '../../packages/language-services/dist/engine/services/dialects.js';
import { report } from '../measure.js';
import { fill, pageOf, read } from '../sample-page.js';

const client = createServiceClient();
const samples = {
  html: pageOf,
  css: (length) => fill(read('style.css'), length),
  json: (length) => `[${fill('{ "name": "cod", "lengths": [40, 55.5, 61], "isFresh": true },\n', length - 10)}1]`,
};
const whole = (insert) => ({ base: undefined, version: '', from: 0, to: 0, insert });
for (const [dialect, sampleOf] of Object.entries(samples)) {
  const calls = {
    hints: (sample) => client.call('complete', [whole(sample), dialect, sample.length >> 1]),
    faults: (sample) => client.call('check', [sample, dialect]),
    formatting: (sample) => client.call('format', [sample, dialect, { indent: '\t', tabSize: 4 }]),
  };
  for (const [service, call] of Object.entries(calls)) {
    await call(sampleOf(50_000));
    const sample = sampleOf(limits[service]);
    const start = process.cpuUsage();
    await call(sample);
    const { user, system } = process.cpuUsage(start);
    report(`${dialect}: ${service} at the limit of ${limits[service] / 1e6} MB, CPU time`, (user + system) / 1e6, {
      unit: 's',
    });
  }
}
client.stop();
