import { EditorView } from '@codemirror/view';
import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  Images,
  Languages,
  menus,
  optional,
  Preferences,
  Workbench,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { dirname } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import type { PageKind } from '../engine/file-markup.js';
import { modeOf } from './file-types.js';
import { closingRules } from './preferences.js';

/** Rows that are dragged from the file tree carry their paths under this type, as a JSON array. */
const pathsType = 'application/x-shoal-paths';

const imagesIn = ({ files }: DataTransfer): File[] =>
  [...files].every(({ type }) => type.startsWith('image/')) ? [...files] : [];

function pathsIn(data: DataTransfer): string[] {
  try {
    return (JSON.parse(data.getData(pathsType)) as unknown[]).filter((path) => typeof path === 'string');
  } catch {
    return [];
  }
}

export const insertFilesPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.insert-files',
  version: manifest.version,
  title: 'Files into pages',
  description: 'Writes the markup for a file that is dragged into a page, and saves an image that is pasted.',
  inject: {
    files: Files,
    documents: Documents,
    dialogs: Dialogs,
    preferences: Preferences,
    registry: Commands,
    images: optional(Images),
    languages: optional(Languages),
    workbench: optional(Workbench),
  },
  activate({ contribute, perDocument, report }, services) {
    const { documents, dialogs, languages, workbench } = services;

    /** Gives `undefined` for a document that takes no markup. */
    function kindOf(document: TextDocument | undefined): PageKind | undefined {
      if (!document || document.state.readOnly) return undefined;
      const names = `${document.name} ${languages?.of(document)?.name ?? ''}`;
      if (/\.(?:md|markdown) | markdown$/i.test(names)) return 'markdown';
      if (/\.(?:s?css|less) | (?:s?css|less)$/i.test(names)) return 'css';
      const isPage = /\.xht(?:ml)? /i.test(names) || modeOf(document, closingRules.default, languages) === 'html';
      return isPage ? 'html' : undefined;
    }

    async function insert(document: TextDocument, items: readonly (string | File)[], at?: number): Promise<void> {
      const { from, to } = at === undefined ? document.state.selection.main : { from: at, to: at };
      const target = { document, kind: kindOf(document)!, from, to };
      const stop = document.onTransaction(({ changes }) => {
        target.from = changes.mapPos(target.from, 1);
        target.to = Math.max(target.from, changes.mapPos(target.to, -1));
      });
      try {
        await (await import('../ui/insert-files.js')).insertFiles(target, items, services);
      } finally {
        stop();
      }
    }

    const handlersOf = perDocument((document) =>
      EditorView.domEventHandlers({
        drop({ dataTransfer: data, clientX: x, clientY: y }, view) {
          const items = data && kindOf(document) ? [...pathsIn(data), ...imagesIn(data)] : [];
          if (items.length === 0) return false;
          view.focus();
          insert(document, items, view.posAtCoords({ x, y }, false)).catch(report);
          return true;
        },
        paste({ clipboardData: data }) {
          // Office programs add a picture of the text that was copied.
          if (!data || (data.types.includes('text/html') && data.getData('text/plain') !== '')) return false;
          const images = imagesIn(data);
          if (images.length === 0 || !kindOf(document)) return false;
          insert(document, images).catch(report);
          return true;
        },
      }),
    );
    contribute(editorExtensions, { extension: handlersOf });

    const id = 'html.insertFiles';
    contribute(commands, {
      id,
      title: 'Insert a file’s markup…',
      category: 'HTML',
      enabled: () => kindOf(documents.active) !== undefined,
      async run(path, selection) {
        const document = documents.active!;
        const given = Array.isArray(selection) && selection.length > 0 ? (selection as string[]) : undefined;
        const choice = {
          title: 'Insert a file’s markup',
          folder: document.path && dirname(document.path),
          multiple: true,
        };
        const paths = given ?? (typeof path === 'string' ? [path] : await dialogs.chooseFiles(choice));
        if (!paths?.length) return;
        await insert(document, paths);
        workbench?.view?.focus();
      },
    });
    contribute(menus, { menu: 'file-tree', command: id, title: 'Insert into the page', group: 'open', rank: 6 });
  },
});
