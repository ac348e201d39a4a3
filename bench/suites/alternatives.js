import { resolveAlternatives } from '@shoal/alternatives';
import { figure, race, report } from '../measure.js';

const megabytes = (unit, size) => Buffer.from(unit.repeat((size * 1e6) / unit.length)).toString();

const shapes = {
  prose: (size) => megabytes('I see a ~@/pink/white/ elephant.\n', size),
  'nothing but heads': (size) => megabytes('~@', size),
  'a directive that never ends': (size) => `~@|${megabytes('~@/a/b/\n', size)}`,
};

for (const [shape, make] of Object.entries(shapes)) {
  const resolve = (text) => () => Number(resolveAlternatives(text, { select: 2, total: 2 }).text);
  const { small, large } = await race({ small: resolve(make(1)), large: resolve(make(10)) });
  // Linear time gives 1, and quadratic time 10.
  report(`Time per byte at 10 MB against 1 MB, ${shape}`, large / 10 / small, {
    atMost: 2,
    detail: `${figure(large)} ms against ${figure(small)} ms`,
  });
}
