import { messageOf, usageError, type CliCall, type Documents } from '@shoal/core';
import { parseCommand } from '../../engine/commands/command.js';
import { acceptedStatuses } from '../../engine/tools.js';
import type { filterOptions } from './filter-options.js';
import { runFilter } from './filter.js';
import { prepare, type Surroundings } from './invocation.js';

type FilterCall = CliCall<typeof filterOptions>;

function readCall({ options, operands }: FilterCall) {
  if (options.command === undefined) throw new Error('--command is needed');
  if (operands.length !== 1) throw new Error('one file is needed');
  const command = parseCommand(options.command);
  const { accept: statuses = '', selection, 'time-limit': seconds } = options;
  acceptedStatuses(statuses);
  if (command.uses.has('SHOAL_ANSWER') && options.answer === undefined) throw new Error('%a needs --answer');
  if (seconds !== undefined && !(Number(seconds) > 0 && Number(seconds) <= 86_400))
    throw new Error(`--time-limit takes up to 86400 seconds, not "${seconds}"`);
  const range = selection === undefined ? undefined : /^(\d+):(\d+)$/.exec(selection);
  if (range === null) throw new Error(`--selection takes FROM:TO, not "${selection}"`);
  return {
    command,
    statuses,
    seconds: seconds === undefined ? undefined : Number(seconds),
    selection: range && { anchor: Number(range[1]), head: Number(range[2]) },
  };
}

/** `shoal filter`. */
export async function filterFile(
  call: FilterCall,
  documents: Documents,
  given: Omit<Surroundings, 'save' | 'askForText'>,
): Promise<void> {
  const { options, signal, warn } = call;
  let wanted;
  try {
    wanted = readCall(call);
  } catch (error) {
    throw usageError(messageOf(error));
  }
  const { command, statuses, seconds, selection } = wanted;
  const name = call.operands[0]!;
  const document = await documents.open(call.resolvePath(name));
  if (selection && Math.max(selection.anchor, selection.head) > document.state.doc.length)
    throw new Error(`${name}: the selection lies outside its ${document.state.doc.length} characters`);
  if (selection) document.dispatch({ selection });

  const { processes } = given;
  const { output } = command;
  const fail = (reason: string): Error => new Error(`${name}: ${options.command}: ${reason}`);
  const invocation = await prepare(
    { name: 'The command', command, statuses, document, isFilter: output !== undefined },
    {
      ...given,
      limits: { ...given.limits, time: seconds ?? given.limits.time },
      save: (unsaved) => documents.save(unsaved),
      askForText: async () => options.answer,
    },
  ).catch((error: unknown) => Promise.reject(fail(messageOf(error))));
  if (!invocation) throw fail('it was cancelled');
  function relay(messages: string): void {
    if (messages) warn(messages.replace(/\n$/, ''));
  }

  if (output) {
    const outcome = await runFilter({
      processes,
      invocation,
      output,
      document,
      signal,
      target: 'selection',
      isOpen: () => true,
    });
    relay(outcome.messages);
    if (outcome.kind === 'failed') throw fail(outcome.reason);
  } else {
    const decoder = new TextDecoder();
    let messages = '';
    const request = invocation.request(() => document.state.doc.toString());
    const ended = await processes.run(
      { ...request, timeLimit: seconds && seconds * 1000 },
      { signal, onOutput: (bytes) => (messages += decoder.decode(bytes, { stream: true })) },
    );
    relay(messages);
    const complaint = invocation.complaintAbout(ended);
    if (complaint) throw fail(complaint);
    if (!command.detaches && command.uses.size === 0)
      warn('The command gives no result. To pipe the text through a program, write it as |sort|.');
    await documents.revert(document);
  }

  if (!options.write) call.print(documents.bytesOf(document));
  else if (document.modified) await documents.save(document);
}
