import { messageOf, type Documents, type Notifications, type TextDocument } from '@shoal/core';
import { parseCommand } from '../../engine/commands/command.js';
import { plainLines } from '../../engine/output/output-lines.js';
import type { Browser, OutputParser, OutputPattern, Tool } from '../../engine/tools.js';
import { createMatcher, noPattern } from '../output/matcher.js';
import type { Listing, OutputBox } from '../output/output-box.js';
import { streamOutput } from '../output/stream-output.js';
import { runFilter, type FilterOutcome } from './filter.js';
import { prepare, type Call, type Surroundings } from './invocation.js';
import type { Runs } from './runs.js';

/** Runs the entries of the External menu on the active document, and tells the user how it went. */
export interface ToolRunner {
  browser(browser: Browser): Promise<void>;
  tool(tool: Tool): Promise<void>;
  parser(parser: OutputParser): Promise<void>;
  dispose(): void;
}

export interface RunnerServices {
  readonly documents: Documents;
  readonly notifications: Notifications;
  readonly runs: Runs;
  readonly box: OutputBox;
  showBox(this: void): void;
  surroundings(this: void): Surroundings;
}

const linesInNotice = 6;

export function createToolRunner({
  documents,
  notifications,
  runs,
  box,
  showBox,
  surroundings,
}: RunnerServices): ToolRunner {
  const matcher = createMatcher();
  /** What the last filter had to say gives way to the next, unless it holds a result. */
  let dismissReport: (() => void) | undefined;
  let lastParser: AbortController | undefined;

  function report(name: string, document: TextDocument, outcome: FilterOutcome): void {
    const lines = plainLines(outcome.messages).filter(Boolean);
    const withExcerpt = (headline: string): string => [headline, ...lines.slice(0, linesInNotice)].join('\n');
    function showAll(): void {
      const listing = box.begin(name);
      box.add(
        listing,
        lines.map((message) => ({ message })),
      );
      box.end(listing, outcome.kind === 'failed' ? outcome.reason : 'finished', outcome.kind === 'failed');
      showBox();
    }
    const more = lines.length > linesInNotice ? [{ title: 'Show all output', run: showAll }] : [];
    dismissReport?.();
    if (outcome.kind === 'failed') {
      dismissReport = notifications.error(withExcerpt(`${name}: ${outcome.reason}. The text is unchanged.`), ...more);
    } else if (outcome.kind === 'outdated') {
      notifications.warn(`${document.name} was edited or closed while ${name} ran, so the result was not applied.`, {
        title: 'Open the result',
        run: () => documents.create({ text: outcome.result, name: `Filtered ${document.name}` }),
      });
    } else if (outcome.kind === 'unchanged')
      dismissReport = notifications.info(withExcerpt(`${name} changed nothing.`), ...more);
    else if (lines.length > 0) dismissReport = notifications.info(withExcerpt(`${name} has remarks:`), ...more);
  }

  /** Without a pattern, the box is left alone unless the program writes something. */
  async function runIntoBox(call: Call, pattern?: OutputPattern): Promise<void> {
    const { name, document, command } = call;
    if (command.output && command.output !== 'stdout')
      throw new Error('it cannot take a result in %f or %t; the document itself is %s');
    const around = surroundings();
    if (pattern) await matcher.match('', pattern);
    const invocation = await prepare({ ...call, command: { ...command, output: undefined } }, around);
    if (!invocation) return;

    let listing: Listing | undefined;
    function begin(): Listing {
      showBox();
      return box.begin(name);
    }
    await runs.track(pattern ? undefined : name, async (controller) => {
      const { signal } = controller;
      if (pattern) {
        lastParser?.abort();
        lastParser = controller;
        listing = begin();
      }
      const { result, complaint } = await streamOutput({
        processes: around.processes,
        matcher,
        invocation,
        document,
        signal,
        pattern: pattern ?? noPattern,
        onEntries: (entries) => box.add((listing ??= begin()), entries),
        onFault: (message) => notifications.warn(`${name}: ${message}. The output is shown as it is.`),
      }).catch((error: unknown) => ({ result: undefined, complaint: messageOf(error) }));
      const failed = complaint !== undefined && !signal.aborted;
      if (listing)
        box.end(listing, complaint ?? (result?.status ? `finished with status ${result.status}` : 'finished'), failed);
      else if (failed) notifications.error(`${name}: ${complaint}.`);
    });
  }

  function callOf({ name, command, statuses = '' }: Browser & { statuses?: string }): Call {
    return { name, statuses, command: parseCommand(command), document: documents.active, isFilter: false };
  }

  async function tool(entry: Tool): Promise<void> {
    const call = callOf(entry);
    const { output } = call.command;
    if (!output) return runIntoBox(call);
    const around = surroundings();
    const invocation = await prepare({ ...call, isFilter: entry.target !== 'cursor' }, around);
    if (!invocation) return;
    const document = call.document!;
    const isOpen = (): boolean => documents.all.includes(document);
    await runs.track(entry.name, async ({ signal }) => {
      const outcome = await runFilter({
        processes: around.processes,
        invocation,
        output,
        target: entry.target,
        document,
        signal,
        isOpen,
      });
      if (!signal.aborted) report(entry.name, document, outcome);
    });
  }

  const reporting =
    <Entry extends Browser>(run: (entry: Entry) => Promise<void>) =>
    (entry: Entry): Promise<void> =>
      run(entry).catch((error: unknown) => void notifications.error(`${entry.name}: ${messageOf(error)}.`));

  return {
    tool: reporting(tool),
    parser: reporting(async (parser: OutputParser) => runIntoBox(callOf(parser), parser)),
    browser: reporting(async (browser) => {
      const call = callOf(browser);
      await runIntoBox({ ...call, command: { ...call.command, detaches: true } });
    }),
    dispose: matcher.stop,
  };
}
