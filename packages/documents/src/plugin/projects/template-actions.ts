import {
  codeOf,
  type Contributions,
  type Dialogs,
  type Documents,
  type Files,
  type Host,
  type Notifications,
  type TextDocument,
} from '@shoal/core';
import { readText } from '@shoal/text';
import { join } from '@shoal/text/paths';
import type { FileTemplate } from '../../extend.js';
import { declareOwnEncoding } from '../model/declaration.js';

interface Services {
  readonly dialogs: Dialogs;
  readonly documents: Documents;
  readonly files: Files;
  readonly host: Host;
  readonly notifications: Notifications;
}

const folderOf = ({ settingsFolder }: Host): string => join(settingsFolder, 'templates');

async function usersTemplates({ files, host }: Services) {
  const entries = await files.list(folderOf(host)).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  });
  return entries
    .filter(({ name, kind }) => kind === 'file' && !/^\.|~$/.test(name))
    .map(({ name }) => {
      const [extension = ''] = /\.[a-z]\w*$/i.exec(name) ?? [];
      const title = name.slice(0, name.length - extension.length);
      const load = () => readText(files, join(folderOf(host), name));
      return { title, extension, detail: `Yours: ${name}`, isUsers: true, load };
    })
    .sort((a, b) => a.title.localeCompare(b.title));
}

/** Asks which template to use, unless `title` names one. */
export async function newFromTemplate(
  services: Services,
  contributed: Contributions<FileTemplate>,
  title: unknown,
): Promise<TextDocument | undefined> {
  const { dialogs, documents } = services;
  const all = [
    ...(await usersTemplates(services)),
    ...contributed.items.map((template) => ({
      title: template.title,
      extension: template.extension,
      detail: template.extension,
      isUsers: false,
      load: () => contributed.request(template, async () => template.load(), { what: 'A template', shape: 'string' }),
    })),
  ];
  const isNamed = typeof title === 'string';
  const template = isNamed ? all.find((each) => each.title === title) : await dialogs.pick('New from template', all);
  if (isNamed && !template) throw new Error(`There is no template called ${title}`);
  if (!template) return undefined;

  const text = await template.load();
  let number = 1;
  while (documents.all.some(({ name }) => name === `Untitled ${number}${template.extension}`)) number++;
  const document = documents.create({ text, name: `Untitled ${number}${template.extension}` });
  if (!template.isUsers) declareOwnEncoding(document);
  // The place to type is an empty line before an end tag, or else the end.
  const written = document.state.doc.toString();
  const gap = written.search(/^\n<\//m);
  document.dispatch({ selection: { anchor: gap < 0 ? written.length : gap }, scrollIntoView: true });
  return document;
}

export async function saveAsTemplate(
  { dialogs, documents, files, host, notifications }: Services,
  document: TextDocument,
): Promise<void> {
  const values = await dialogs.form({
    title: 'Save as template',
    submitLabel: 'Save',
    fields: {
      name: { kind: 'text', label: 'Name', description: 'Its ending picks the language.', default: document.name },
    },
    validate: ({ name }) =>
      /^[^./\\][^/\\]*$/.test(name.trim()) ? undefined : 'A name has no slash, and does not begin with a dot.',
  });
  if (!values) return;
  const name = values.name.trim();
  const path = join(folderOf(host), name);
  const question = { title: 'Replace the template?', message: `You have a template ${name}.`, choices: ['Replace'] };
  if ((await files.stat(path)) && !(await dialogs.ask(question))) return;
  await files.write(path, documents.bytesOf(document));
  notifications.info(`The template is saved as ${path}.`);
}
