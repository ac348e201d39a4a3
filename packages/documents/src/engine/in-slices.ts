/** Long work as a generator that yields wherever it can be interrupted. */
export type Work<Result> = Generator<void, Result, void>;

/** How many milliseconds the work may keep the page from a key. */
const sliceTime = 15;

/** A message and not a timer, which a tab in the background would hold up for a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

/** Does the work with pauses, in which the page draws and takes keys. After `patience` milliseconds it makes no more. */
export async function inSlices<Result>(work: Work<Result>, patience: number = Infinity): Promise<Result> {
  const start = performance.now();
  for (let sliceStart = start; performance.now() - start < patience;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < sliceTime) continue;
    await nextTask();
    sliceStart = performance.now();
  }
  return atOnce(work);
}

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
