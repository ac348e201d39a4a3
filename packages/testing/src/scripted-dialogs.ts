import { initialValues, type Dialogs, type Fields, type FormDialog, type ValuesOf } from '@shoal/core';

/**
 * What the user does in one dialog: a choice or the title of an item, a path or paths, the fields to change in a form,
 * or `undefined` to cancel.
 */
export type Answer = string | readonly string[] | Readonly<Record<string, unknown>> | undefined;

/** A dialog that was shown. */
export interface AskedDialog {
  readonly title: string;
  readonly message?: string | undefined;
}

async function fillIn(dialog: FormDialog<Fields>, edits: object): Promise<ValuesOf<Fields>> {
  let values = initialValues(dialog.fields);
  for (const [name, value] of Object.entries(edits)) {
    if (!Object.hasOwn(dialog.fields, name)) throw new Error(`The dialog "${dialog.title}" has no field "${name}"`);
    values = { ...values, [name]: value };
    values = { ...values, ...(await dialog.onEdit?.(name, values)) } as ValuesOf<Fields>;
  }
  const objection = dialog.validate?.(values);
  if (objection !== undefined) throw new Error(`The dialog "${dialog.title}" refuses the answer: ${objection}`);
  return values;
}

export function scriptedDialogs(answers: Answer[], asked: AskedDialog[]): Dialogs {
  function next({ title, message }: AskedDialog): Answer {
    asked.push({ title, message });
    if (answers.length === 0) throw new Error(`No answer is scripted for the dialog "${title}"`);
    return answers.shift();
  }

  function choose<Item>(
    dialog: AskedDialog,
    items: readonly Item[],
    titleOf: (item: Item) => string,
  ): Item | undefined {
    const answer = next(dialog);
    const item = items.find((candidate) => titleOf(candidate) === answer);
    if (answer === undefined || item !== undefined) return item;
    throw new Error(
      `The dialog "${dialog.title}" offers ${items.map(titleOf).join(', ')}; not ${JSON.stringify(answer)}`,
    );
  }

  return {
    async form(dialog) {
      const edits = next(dialog) as object | undefined;
      return edits && ((await fillIn(dialog as FormDialog<Fields>, edits)) as never);
    },
    ask: async (question) => choose(question, question.choices, String),
    async pick(title, items, options) {
      // A list that searches gets the answer typed into it.
      const typed = answers[0];
      const offered = options?.search && typeof typed === 'string' ? await options.search(typed) : items;
      return choose({ title }, offered, (item) => item.title);
    },
    async chooseFiles(choice) {
      const paths = next(choice) as string | readonly string[] | undefined;
      return typeof paths === 'string' ? [paths] : paths;
    },
    chooseSavePath: async (choice) => next(choice) as string | undefined,
    show: async ({ title }) => void asked.push({ title }),
  };
}
