import { codeOf, type Host } from '@shoal/core';
import type { Methods } from './calls.js';
import { confine, type Confinement } from './confinement.js';
import { startEditorServer, type EditorServer } from './editor-server.js';
import { journalMethods } from './journals/journal-methods.js';
import { newSecret } from './loopback.js';
import { startPreviewServer } from './preview-server.js';
import { recentPorts, rememberPorts, type Ports } from './recent-ports.js';
import { resumeKeys } from './resume-key.js';

export interface ServeOptions {
  /** With none or 0, the ports that these folders had before are tried first. With none, the usual port is next. */
  readonly port: number | undefined;
  readonly pageFolder: string;
  /** The host as the window is to see it. */
  readonly host: Host;
  methods(this: void, confinement: Confinement): Methods;
  generatedFile(this: void, pathname: string): Uint8Array | undefined;
  readableFolders(): readonly string[];
}

const usualPort = 7465;

const portOf = (url: string): number => Number(new URL(url).port || 80);

/** The ports to try, in order. */
async function choices(port: number | undefined, host: Host): Promise<Ports[]> {
  const recent = await recentPorts(host);
  const exactly = (editor: number): Ports =>
    recent.find((ports) => ports.editor === editor) ?? { editor, preview: 20_000 + ((editor + 1) % 10_000) };
  if (port) return [exactly(port)];
  return [...recent, ...(port === undefined ? [exactly(usualPort)] : []), { editor: 0, preview: 0 }];
}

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
  const offered = { ...journalMethods(host.settingsFolder), ...methods(confinement) };

  async function listen({ editor, preview }: Ports): Promise<EditorServer> {
    // A window may frame only the preview origin that it started with, so a restart should come back on that port too.
    const previews = await startPreviewServer(host.folders, preview).catch(() => startPreviewServer(host.folders, 0));
    try {
      const server = await startEditorServer({
        port: editor,
        token: newSecret(),
        pageFolder,
        generatedFile,
        resumeKeyFor,
        previewOrigin: previews.origin,
        methods: {
          'host.describe': () => host,
          'previews.urlOf': (_, path, text, root) =>
            previews.urlOf(path as string, text as string | undefined, root as string | undefined),
          ...offered,
        },
      });
      await rememberPorts(host, { editor: portOf(server.url), preview: portOf(previews.origin) });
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

  for (const ports of await choices(port, host)) {
    try {
      return await listen(ports);
    } catch (error) {
      const isOnlyPreferred = !port && ports.editor !== 0;
      if (codeOf(error) !== 'EADDRINUSE' && !isOnlyPreferred) throw error;
    }
  }
  throw new Error(`port ${port} is in use; choose another with --port, or any free one with --port 0`);
}
