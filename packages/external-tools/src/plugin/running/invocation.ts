import type { Dialogs, Host, Processes, ProcessRequest, ProcessResult, TemporaryFile, TextDocument } from '@shoal/core';
import { encodeText, percentEncode } from '@shoal/text';
import { dirname } from '@shoal/text/paths';
import type { ParsedCommand, Variable } from '../../engine/commands/command.js';
import { acceptedStatuses } from '../../engine/tools.js';
import { describeMissing, needsDocument, unmet } from './availability.js';

/** What running a command takes, in the window and on the command line. */
export interface Surroundings {
  readonly processes: Processes;
  readonly host: Host;
  readonly dialogs: Pick<Dialogs, 'ask'>;
  /** In seconds and megabytes. */
  readonly limits: { readonly time: number; readonly output: number };
  save(document: TextDocument): Promise<unknown>;
  askForText(title: string): Promise<string | undefined>;
  previewUrlOf?: ((document: TextDocument) => Promise<string>) | undefined;
}

/** A command that is about to run on a document. */
export interface Call {
  readonly name: string;
  readonly command: ParsedCommand;
  readonly statuses: string;
  /** Missing if none is open. */
  readonly document: TextDocument | undefined;
  /** A filter's `%s` is a copy, and it has a time limit. */
  readonly isFilter: boolean;
}

/** A call whose questions are answered. */
export interface Invocation {
  readonly folder: string;
  /** What to run, for the text that the program is to see. */
  request(text: () => string): ProcessRequest;
  /** Says what went wrong, if anything did. */
  complaintAbout(result: ProcessResult): string | undefined;
}

const plainValue = /^[\p{L}\p{N}_%+,./:@-]*$/u;

/** On Windows, a drive keeps its colon, and the server of `//server/share` is the URL's host. */
function fileUrlOf(path: string): string {
  const drive = /^[a-z]:(?=\/)/i.exec(path)?.[0] ?? '';
  const rest = path.slice(drive.length).split('/').map(percentEncode).join('/');
  return rest.startsWith('//') ? `file:${rest}` : `file://${drive && `/${drive}`}${rest}`;
}

/** Offers to save a document whose file the program is going to read. False means that the user declined. */
async function ensureSaved({ name, command, document, isFilter }: Call, around: Surroundings): Promise<boolean> {
  const uses = (...wanted: Variable[]): boolean => wanted.some((variable) => command.uses.has(variable));
  const getsText = command.pipesIn || uses('SHOAL_COPY', 'SHOAL_IN_PLACE') || (isFilter && uses('SHOAL_DOCUMENT'));
  const readsFile =
    (uses('SHOAL_DOCUMENT') && !isFilter) ||
    (uses('SHOAL_NAME', 'SHOAL_URL') && !getsText) ||
    (uses('SHOAL_PREVIEW') && !around.previewUrlOf);
  const isUntitled = document?.path === undefined;
  if (!document || !(isUntitled ? readsFile || uses('SHOAL_URL') : readsFile && document.modified)) return true;
  const choice = await around.dialogs.ask({
    title: 'Save first?',
    message: `${name} works on the file, and ${document.name} ${isUntitled ? 'has none yet' : 'has changes that are not saved'}.`,
    choices: isUntitled ? ['Save and run'] : ['Save and run', 'Run without saving'],
  });
  if (choice !== 'Save and run') return choice !== undefined;
  await around.save(document);
  return document.path !== undefined && !document.modified;
}

/** Checks a call and asks what there is to ask. Gives `undefined` if the user cancels. */
export async function prepare(call: Call, around: Surroundings): Promise<Invocation | undefined> {
  const { command, document, isFilter } = call;
  const { uses, programs } = command;
  const accepts = acceptedStatuses(call.statuses, command.lastProgram);
  if (!document && needsDocument(command)) throw new Error('it needs an open document');
  const missing = unmet(programs, new Set(await around.processes.missing(programs.flat())));
  if (missing) throw new Error(describeMissing(missing));
  const answer = uses.has('SHOAL_ANSWER') ? await around.askForText(call.name) : '';
  if (answer === undefined || !(await ensureSaved(call, around))) return undefined;

  const { path, name = '' } = document ?? {};
  const folder = path === undefined ? (around.host.folders[0] ?? around.host.homeFolder) : dirname(path);
  const url = fileUrlOf(path ?? '');
  const values: Partial<Record<Variable, string>> = {
    SHOAL_DOCUMENT: path ?? name,
    SHOAL_FOLDER: folder.replace(/\/?$/, '/'),
    // Bare, such a name would be taken for an option.
    SHOAL_NAME: name.startsWith('-') ? `./${name}` : name,
    SHOAL_URL: url,
    SHOAL_PREVIEW: (uses.has('SHOAL_PREVIEW') && (await around.previewUrlOf?.(document!))) || url,
    SHOAL_ANSWER: answer,
  };
  for (const variable of command.reread) {
    const value = values[variable as Variable] ?? name;
    if (!plainValue.test(value))
      throw new Error(`a script would read ${value} as code; pass it as an argument, as in: sh -c 'cat "$1"' sh %s`);
  }

  return {
    folder,
    request(text) {
      let bytes: Uint8Array | undefined;
      const content = (): Uint8Array => (bytes ??= encodeText(text()));
      // Under the document's name, since many programs go by the extension.
      const files: Record<string, TemporaryFile> = {};
      if (uses.has('SHOAL_DOCUMENT') && isFilter) files.SHOAL_DOCUMENT = { name, content: content() };
      if (uses.has('SHOAL_COPY')) files.SHOAL_COPY = { name, content: content() };
      if (uses.has('SHOAL_IN_PLACE')) files.SHOAL_IN_PLACE = { name, content: content(), collect: true };
      if (uses.has('SHOAL_RESULT')) files.SHOAL_RESULT = { name, collect: true };
      return {
        script: command.script,
        folder,
        environment: Object.fromEntries(Object.entries(values).filter(([variable]) => uses.has(variable as Variable))),
        files,
        input: command.pipesIn ? content() : undefined,
        detach: command.detaches,
        timeLimit: command.output ? around.limits.time * 1000 : undefined,
        outputLimit: around.limits.output * 1_000_000,
      };
    },
    complaintAbout({ ending, status }) {
      if (ending === 'timeLimit') return `it was stopped at the time limit of ${around.limits.time} s`;
      if (ending === 'outputLimit') return `it was stopped at the output limit of ${around.limits.output} MB`;
      if (ending === 'cancelled') return 'it was cancelled';
      if (ending === 'detached' || accepts(status)) return undefined;
      return `it exited with status ${status}${status === 127 ? ': a program was not found' : ''}`;
    },
  };
}
