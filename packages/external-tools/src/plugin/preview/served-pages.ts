import type { Text } from '@codemirror/state';
import {
  createEmitter,
  type Documents,
  type Host,
  type PluginContext,
  type Previews,
  type Subscribe,
  type TextDocument,
} from '@shoal/core';

/** Has the preview server show the open documents as they are in the editor, from the first call on. */
export interface ServedPages {
  /** Fires when an edit or a save has reached the server. */
  readonly onChange: Subscribe;
  /** With `suffix`, that is served behind the document's text until it is dropped or moves to another. */
  urlOf(this: void, document: TextDocument, suffix?: string): Promise<string>;
  dropSuffix(): void;
}

const typingPause = 250;

export function createServedPages(
  { onDispose, perDocument, report }: PluginContext,
  { previews, documents, host }: { previews: Previews; documents: Documents; host: Host },
): ServedPages {
  const changes = createEmitter(report);
  /** By path. Without `doc`, the file itself is served. */
  const served = new Map<string, { doc: Text | undefined; suffix: string; url: Promise<string> }>();
  let framed: { document: TextDocument; suffix: string } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function pathOf({ path, id, name }: TextDocument): string {
    return path ?? `${host.folders[0] ?? host.homeFolder}/untitled-${id}${/\.\w+$/.exec(name)?.[0] ?? '.html'}`;
  }

  function withdraw(path: string): void {
    if (served.get(path)?.doc) previews.urlOf(path).catch(() => {});
    served.delete(path);
  }

  async function publish(): Promise<void> {
    const open = new Map(documents.all.map((document) => [pathOf(document), document]));
    for (const path of served.keys()) if (!open.has(path)) withdraw(path);
    for (const [path, document] of open) {
      const suffix = framed?.document === document ? framed.suffix : '';
      const doc = suffix || document.modified || !document.path ? document.state.doc : undefined;
      const before = served.get(path);
      if (before && before.doc === doc && before.suffix === suffix) continue;
      served.set(path, { doc, suffix, url: previews.urlOf(path, doc && doc.toString() + suffix) });
    }
    // A document that cannot be served, such as one in the settings folder, matters only when its URL is asked for.
    await Promise.allSettled([...served.values()].map(({ url }) => url));
  }

  function publishSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void publish().then(() => changes.emit()), typingPause);
  }

  const seenOf = perDocument(({ state }) => ({ doc: state.doc }));
  onDispose(() => {
    clearTimeout(timer);
    for (const path of served.keys()) withdraw(path);
  });
  onDispose(
    documents.onChange(({ kind, document }) => {
      const { doc } = document.state;
      if (kind === 'closed' || kind === 'saved' || doc !== seenOf(document).doc) publishSoon();
      seenOf(document).doc = doc;
    }),
  );
  for (const document of documents.all) seenOf(document);

  return {
    onChange: changes.subscribe,
    async urlOf(document, suffix) {
      if (suffix !== undefined) framed = { document, suffix };
      const path = pathOf(document);
      // Sent afresh, as a restarted server knows nothing of it.
      served.delete(path);
      await publish();
      return served.get(path)?.url ?? previews.urlOf(path);
    },
    dropSuffix() {
      framed = undefined;
      if (served.size > 0) void publish();
    },
  };
}
