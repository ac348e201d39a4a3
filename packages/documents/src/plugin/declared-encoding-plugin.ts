import {
  Commands,
  definePlugin,
  Documents,
  Notifications,
  saveHooks,
  type Dispose,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { encodings } from '@shoal/text';
import manifest from '../../package.json' with { type: 'json' };
import { contradicts, declarationOf, declareOwnEncoding } from './model/declaration.js';

interface Memory {
  /** What the document declared, and what it was in, when it was last read or written. */
  declared: string | undefined;
  encoding: string;
  wasConverted?: boolean;
  dismissWarning?: Dispose;
}

const titleOf = (encoding: string): string => encodings[encoding] ?? encoding;

export const declaredEncodingPlugin: Plugin = definePlugin({
  id: 'shoal.declared-encoding',
  version: manifest.version,
  title: 'Declared charsets',
  description: 'Saves a page in the charset that it declares, and says so when the two differ.',
  inject: { documents: Documents, notifications: Notifications, registry: Commands },
  activate({ contribute, onDispose, perDocument }, { documents, notifications, registry }) {
    const memoryOf = perDocument((document, onClose) => {
      const memory: Memory = { declared: undefined, encoding: document.format.encoding };
      onClose(() => memory.dismissWarning?.());
      return memory;
    });

    function remember(document: TextDocument): void {
      // The text of a new document has not been written in any encoding yet.
      const declared = document.path === undefined ? undefined : declarationOf(document)?.encoding;
      Object.assign(memoryOf(document), { declared, encoding: document.format.encoding });
    }

    /** Only an edit of the declaration converts. A file that came that way, or the user's own choice, is left alone. */
    function follow(document: TextDocument): void {
      const [declaration, before] = [declarationOf(document), memoryOf(document)];
      if (!declaration || !contradicts(declaration, document)) return;
      if (declaration.encoding === before.declared || document.format.encoding !== before.encoding) return;
      document.setFormat({ encoding: declaration.encoding });
      Object.assign(before, { declared: declaration.encoding, encoding: declaration.encoding, wasConverted: true });
    }

    function tell(document: TextDocument): void {
      const [declaration, saved] = [declarationOf(document), titleOf(document.format.encoding)];
      const memory = memoryOf(document);
      const { wasConverted } = memory;
      memory.wasConverted = false;
      memory.dismissWarning?.();
      if (!declaration) return;
      if (!contradicts(declaration, document)) {
        if (wasConverted) notifications.info(`${document.name} is now saved as ${saved}, as it declares.`);
        return;
      }
      const declared = titleOf(declaration.encoding);
      const andSave = (change: () => void) => () => {
        change();
        return registry.run('file.save', document);
      };
      memory.dismissWarning = notifications.warn(
        `${document.name} is saved as ${saved}, but declares ${declared}.`,
        { title: `Declare ${saved}`, run: andSave(() => declareOwnEncoding(document)) },
        { title: `Save as ${declared}`, run: andSave(() => document.setFormat({ encoding: declaration.encoding })) },
      );
    }

    documents.all.forEach(remember);
    // Last, since other hooks may edit the declaration.
    contribute(saveHooks, { rank: 1000, beforeSave: follow });
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind === 'opened' || (kind === 'properties' && !document.modified)) remember(document);
        if (kind === 'saved') tell(document);
      }),
    );
  },
});
