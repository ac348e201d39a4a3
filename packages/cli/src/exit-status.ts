/**
 * Runs a subcommand, and gives its exit status. No time limit would suit one that serves a window. But if Node has
 * nothing left to wait for, the command can never settle, and the process would otherwise end without a word.
 */
export async function exitStatusOf(run: () => unknown): Promise<number> {
  let giveUp!: () => void;
  const stuck = new Promise<never>((_, reject) => {
    process.once('beforeExit', (giveUp = () => reject(new Error('it waits for something that will never happen'))));
  });
  try {
    const status = Number((await Promise.race([run(), stuck])) ?? 0);
    if (!Number.isInteger(status)) throw new Error('its result is not an exit status');
    return status;
  } finally {
    process.off('beforeExit', giveUp);
  }
}
