import { messageOf, type Processes, type ProcessResult, type TextDocument } from '@shoal/core';
import { MakeFolders, type Section } from '../../engine/output/make-folders.js';
import { LineBuffer } from '../../engine/output/output-lines.js';
import type { OutputPattern } from '../../engine/tools.js';
import type { Invocation } from '../running/invocation.js';
import { entriesOf } from './entries.js';
import { noPattern, type Matcher } from './matcher.js';
import type { Entry } from './output-box.js';

export interface StreamJob {
  readonly processes: Processes;
  readonly matcher: Matcher;
  readonly invocation: Invocation;
  readonly document: TextDocument | undefined;
  readonly pattern: OutputPattern;
  readonly signal: AbortSignal;
  onEntries(entries: readonly Entry[]): void;
  /** The pattern failed; the rest of the output is passed on as it is. */
  onFault(message: string): void;
}

const mostEntries = 250_000;
/** In characters. Small enough that taking in one batch does not hold up a frame for long. */
const batchSize = 64_000;

/** Runs a program, and passes on its output as it comes. `complaint` says what went wrong, if anything did. */
export async function streamOutput(job: StreamJob): Promise<{ result: ProcessResult; complaint: string | undefined }> {
  const { processes, matcher, invocation, document } = job;
  const overflow = new AbortController();
  const signal = AbortSignal.any([job.signal, overflow.signal]);
  const buffers = { stdout: new LineBuffer(), stderr: new LineBuffer() };
  const origin = { folder: invocation.folder, document, copies: [] as string[] };
  const folders = new MakeFolders(invocation.folder);
  let { pattern } = job;
  let count = 0;
  let queue = Promise.resolve();

  async function take({ text: lines, folder }: Section): Promise<void> {
    for (let from = 0, to = 0; from < lines.length && !signal.aborted; from = to) {
      to = lines.indexOf('\n', from + batchSize) + 1 || lines.length;
      const batch = lines.slice(from, to);
      const rows = await matcher.match(batch, pattern, signal).catch((error: unknown) => {
        if (signal.aborted) return [];
        job.onFault(messageOf(error));
        return matcher.match(batch, (pattern = noPattern));
      });
      if (rows.length > 0) job.onEntries(entriesOf(rows.slice(0, mostEntries - count), origin, folder));
      if ((count += rows.length) > mostEntries) overflow.abort();
    }
  }
  function enqueue(lines: string): void {
    for (const section of folders.split(lines))
      queue = queue.then(() => take(section)).catch((error: unknown) => job.onFault(messageOf(error)));
  }

  const request = invocation.request(() => document!.state.doc.toString());
  const result = await processes.run(
    // Joined at the source, so that the two streams keep their order.
    { ...request, script: `exec 2>&1; ${request.script}` },
    {
      signal,
      onStart: (paths) => (origin.copies = Object.values(paths)),
      onOutput: (bytes, stream) => enqueue(buffers[stream].add(bytes)),
    },
  );
  enqueue(buffers.stdout.end() + buffers.stderr.end());
  await queue;
  if (overflow.signal.aborted)
    return { result, complaint: `it was stopped after ${mostEntries.toLocaleString('en')} lines` };
  return { result, complaint: invocation.complaintAbout(signal.aborted ? { ...result, ending: 'cancelled' } : result) };
}
