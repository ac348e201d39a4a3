/** Enough to hide the wait for a disk or a server, and few enough to leave room for the user's own saves. */
const lanes = 8;

/** Maps items a few at a time. After a failure it begins no more, and rejects once those under way have ended. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  action: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const errors: unknown[] = [];
  let next = 0;
  async function work(): Promise<void> {
    while (next < items.length && errors.length === 0) {
      const index = next++;
      await action(items[index]!).then(
        (result) => (results[index] = result),
        (error: unknown) => errors.push(error),
      );
    }
  }
  await Promise.all(Array.from({ length: lanes }, work));
  if (errors.length > 0) throw errors[0];
  return results;
}
