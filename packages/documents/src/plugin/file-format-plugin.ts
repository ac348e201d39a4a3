import {
  commands,
  definePlugin,
  Dialogs,
  Documents,
  menus,
  Notifications,
  statusItems,
  type FileFormat,
  type Plugin,
} from '@shoal/core';
import { encodings } from '@shoal/text';
import manifest from '../../package.json' with { type: 'json' };
import { createFileActions } from './file-actions.js';
import { hasOddEndings } from '../engine/line-endings.js';

const lineEndings = [
  { lineEnding: '\n', title: 'LF', detail: 'Linux and macOS' },
  { lineEnding: '\r\n', title: 'CRLF', detail: 'Windows' },
  { lineEnding: '\r', title: 'CR', detail: 'Classic Mac OS' },
] as const;

type Encoding = Omit<FileFormat, 'lineEnding'>;

const encodingTitle = ({ encoding, byteOrderMark }: Encoding): string =>
  (encodings[encoding] ?? encoding) + (byteOrderMark && encoding === 'utf-8' ? ' with BOM' : '');

const encodingChoices = (): Encoding[] =>
  Object.keys(encodings).flatMap((encoding) =>
    (encoding === 'utf-8' ? [false, true] : [encoding.startsWith('utf-16')]).map((byteOrderMark) => ({
      encoding,
      byteOrderMark,
    })),
  );

export const fileFormatPlugin: Plugin = definePlugin({
  id: 'shoal.file-format',
  version: manifest.version,
  title: 'Encodings and line ends',
  description: 'Shows and changes how a document is written to disk.',
  inject: { documents: Documents, dialogs: Dialogs, notifications: Notifications },
  activate({ contribute }, services) {
    const { documents, dialogs } = services;
    const actions = createFileActions(services);
    const onActive = { category: 'Document', enabled: () => documents.active !== undefined };

    async function changeEncoding(): Promise<void> {
      const document = documents.active!;
      const current = encodingTitle(document.format);
      const items = encodingChoices().map((format) => ({
        format,
        title: encodingTitle(format),
        current: encodingTitle(format) === current,
      }));
      const picked = await dialogs.pick('Encoding', items);
      if (!picked) return;
      const message = `Convert the text to ${picked.title} at the next save, or read the file again as ${picked.title}?`;
      const use = document.path
        ? await dialogs.ask({ title: 'Encoding', message, choices: ['Convert', 'Reopen'] })
        : 'Convert';
      if (use === 'Convert') document.setFormat(picked.format);
      else if (use === 'Reopen') await actions.revert(document, picked.format.encoding);
    }

    async function changeLineEnding(): Promise<void> {
      const document = documents.active!;
      const items = lineEndings.map((item) => ({ ...item, current: item.lineEnding === document.format.lineEnding }));
      const picked = await dialogs.pick('Line ends', items);
      if (picked) document.setFormat({ lineEnding: picked.lineEnding });
    }

    contribute(
      commands,
      { ...onActive, id: 'document.encoding', title: 'Encoding…', run: changeEncoding },
      { ...onActive, id: 'document.lineEnding', title: 'Line ends…', run: changeLineEnding },
    );
    contribute(
      menus,
      { path: ['Document'], command: 'document.encoding', group: 'format', rank: 20 },
      { path: ['Document'], command: 'document.lineEnding', group: 'format', rank: 20 },
    );
    contribute(
      statusItems,
      {
        id: 'document.encoding',
        title: 'Encoding',
        command: 'document.encoding',
        rank: 30,
        text: () => documents.active && encodingTitle(documents.active.format),
      },
      {
        id: 'document.lineEnding',
        title: 'Line ends',
        command: 'document.lineEnding',
        rank: 40,
        text() {
          const document = documents.active;
          const title = lineEndings.find(({ lineEnding }) => lineEnding === document?.format.lineEnding)?.title;
          return document && hasOddEndings(document.state) ? `${title} (mixed)` : title;
        },
      },
    );
  },
});
