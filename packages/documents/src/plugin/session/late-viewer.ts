import { viewers as viewerPoint, type Documents, type PluginContext, type Viewers } from '@shoal/core';

/**
 * The first files open before third-party plugins have started. If one of those brings the viewer for `path`, that takes
 * the place of the text, unless the user has edited or closed it by then.
 */
export function awaitViewer(
  path: string,
  opening: Promise<unknown>,
  { contributions, onDispose, report }: PluginContext,
  { documents, viewers }: { readonly documents: Documents; readonly viewers: Viewers },
): void {
  const findViewer = () => viewers.forFile(path).find(({ secondary }) => !secondary);
  if (findViewer()) return;
  let isWaiting = true;

  function replaceText(): void {
    const viewer = isWaiting && findViewer();
    if (!viewer) return;
    isWaiting = false;
    // There is no document if the file is binary, and the user did not want it as text.
    const text = documents.all.find((document) => document.path === path);
    if (text?.modified) return;
    const [frontTab, frontDocument] = [viewers.active, documents.active];
    viewers.open(viewer.id, { path });
    if (text) documents.close(text);
    if (frontTab) viewers.activate(frontTab);
    else if (frontDocument && frontDocument !== text) documents.activate(frontDocument);
  }

  onDispose(
    documents.onChange(({ kind, document }) => {
      if (document.path === path && (kind === 'closed' || document.modified)) isWaiting = false;
    }),
  );
  onDispose(contributions(viewerPoint).onChange(() => void opening.then(replaceText).catch(report)));
}
