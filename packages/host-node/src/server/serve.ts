import { codeOf, type Host } from '@shoal/core';
import type { Methods } from './calls.js';
import { confine, type Confinement } from './confinement.js';
import { startEditorServer, type EditorServer } from './editor-server.js';
import { newSecret } from './loopback.js';
import { startPreviewServer } from './preview-server.js';
import { resumeKeys } from './resume-key.js';

export interface ServeOptions {
  /** Without one, the usual port is tried first, then any free one. */
  readonly port: number | undefined;
  readonly pageFolder: string;
  /** The host as the window is to see it. */
  readonly host: Host;
  methods(this: void, confinement: Confinement): Methods;
  generatedFile(this: void, pathname: string): Uint8Array | undefined;
  readableFolders(): readonly string[];
}

const usualPort = 7465;

/** Starts the editor's server and the preview server. */
export async function serve({
  port,
  pageFolder,
  host,
  methods,
  generatedFile,
  readableFolders,
}: ServeOptions): Promise<EditorServer> {
  const confinement = confine([...host.folders, host.settingsFolder], readableFolders);
  const resumeKeyFor = await resumeKeys(host);
  // A window may frame only the preview origin that it started with, so a restart should come back on that port too.
  const previewPort = port === 0 ? 0 : 20_000 + (((port ?? usualPort) + 1) % 10_000);
  const previews = await startPreviewServer(host.folders, previewPort).catch(() => startPreviewServer(host.folders, 0));

  const listen = (on: number): Promise<EditorServer> =>
    startEditorServer({
      port: on,
      token: newSecret(),
      pageFolder,
      generatedFile,
      resumeKeyFor,
      previewOrigin: previews.origin,
      methods: {
        'host.describe': () => host,
        'previews.urlOf': (_, path, text) => previews.urlOf(path as string, text as string | undefined),
        ...methods(confinement),
      },
    });

  try {
    const server = await listen(port ?? usualPort).catch((error: unknown) => {
      if (codeOf(error) !== 'EADDRINUSE') throw error;
      if (port === undefined) return listen(0);
      throw new Error(`port ${port} is in use; choose another with --port, or any free one with --port 0`);
    });
    return {
      url: server.url,
      async close() {
        await Promise.all([server.close(), previews.close()]);
      },
    };
  } catch (error) {
    await previews.close();
    throw error;
  }
}
