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
  readonly onChange: Subscribe<'edited' | 'saved'>;
  /** Where a document is served. An untitled one gets a place in the opened folder. */
  pathOf(this: void, document: TextDocument): string;
  /** With `text`, that is served at a path where no file lies. `root` is where links that begin with a slash start. */
  urlOf(this: void, path: string, options: { text?: string; root?: string }): Promise<string>;
}

const typingPause = 250;

export function createServedPages(
  { onDispose, perDocument, report }: PluginContext,
  { previews, documents, host }: { previews: Previews; documents: Documents; host: Host },
): ServedPages {
  const changes = createEmitter<'edited' | 'saved'>(report);
  /** By path. Without `doc`, the file itself is served. */
  const served = new Map<string, { doc: Text | undefined; url: Promise<string> }>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let wasSaved = false;

  function pathOf({ path, id, name }: TextDocument): string {
    return path ?? `${host.folders[0] ?? host.homeFolder}/untitled-${id}${/\.\w+$/.exec(name)?.[0] ?? '.html'}`;
  }

  function withdraw(path: string): void {
    if (served.get(path)?.doc) previews.urlOf(path).catch(() => {});
    served.delete(path);
  }

  async function publish(afresh?: { path: string; root?: string | undefined }): Promise<void> {
    const open = new Map(documents.all.map((document) => [pathOf(document), document]));
    for (const path of served.keys()) if (!open.has(path)) withdraw(path);
    for (const [path, document] of open) {
      const doc = document.modified || !document.path ? document.state.doc : undefined;
      const isAsked = path === afresh?.path;
      if (!isAsked && served.has(path) && served.get(path)!.doc === doc) continue;
      served.set(path, { doc, url: previews.urlOf(path, doc?.toString(), isAsked ? afresh.root : undefined) });
    }
    // A document that cannot be served, such as one in the settings folder, matters only when its URL is asked for.
    await Promise.allSettled([...served.values()].map(({ url }) => url));
  }

  function publishSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const change = wasSaved ? 'saved' : 'edited';
      wasSaved = false;
      void publish().then(() => changes.emit(change));
    }, typingPause);
  }

  const seenOf = perDocument(({ state }) => ({ doc: state.doc }));
  onDispose(() => {
    clearTimeout(timer);
    for (const path of served.keys()) withdraw(path);
  });
  onDispose(
    documents.onChange(({ kind, document }) => {
      const { doc } = document.state;
      wasSaved ||= kind === 'saved';
      if (kind === 'closed' || kind === 'saved' || doc !== seenOf(document).doc) publishSoon();
      seenOf(document).doc = doc;
    }),
  );
  for (const document of documents.all) seenOf(document);

  return {
    onChange: changes.subscribe,
    pathOf,
    async urlOf(path, { text, root }) {
      // Sent afresh, as a restarted server knows nothing of it.
      await publish({ path, root });
      return served.get(path)?.url ?? previews.urlOf(path, text, root);
    },
  };
}
