import type { Dialogs } from '@shoal/core';

function objectionTo(name: string, near: string, takesPath: boolean): string | undefined {
  if (name.trim() === '') return 'Type a name.';
  // Only on Windows does a backslash divide a path.
  const dividers = /^\/(?!\/)/.test(near) ? /\// : /[/\\]/;
  if (takesPath) {
    const names = name.split(dividers);
    const isPath = !names.includes('') && !/^\.\.?$/.test(names.at(-1)!);
    return isPath ? undefined : 'Type a name, or a path from this folder such as old/page.html.';
  }
  return dividers.test(name) || /^\.\.?$/.test(name) ? 'A name cannot hold a slash, or be only dots.' : undefined;
}

/**
 * Asks for the name of a file beside `near`. For a file that has a `name` already, the answer may be a relative path.
 * This is not loaded on demand, or the first letters typed would be lost.
 */
export async function askName(
  dialogs: Dialogs,
  near: string,
  title: string,
  submitLabel: string,
  name = '',
): Promise<string | undefined> {
  const fields = { name: { kind: 'text', label: 'Name', default: name } } as const;
  const values = await dialogs.form({
    title,
    submitLabel,
    fields,
    validate: (given) => objectionTo(given.name, near, name !== ''),
  });
  return values?.name;
}
