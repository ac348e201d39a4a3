import {
  definePlugin,
  Files,
  Host,
  Journals,
  lazy,
  Notifications,
  Previews,
  type Dispose,
  type Plugin,
  type PluginSet,
} from '@shoal/core';
import { folderTrust } from '@shoal/runtime/hosting';
import manifest from '../package.json' with { type: 'json' };
import { imagesClient } from './images/images-client.js';
import { remoteSidesPlugin } from './node-sides/remote-sides-plugin.js';
import { remoteChildrenPlugin } from './processes/children/remote-children-plugin.js';
import { remoteProcessesPlugin } from './processes/remote-processes-plugin.js';
import { connect, Connection } from './protocol/connection.js';
import { remoteJournals } from './protocol/journals-client.js';
import { socketPath } from './protocol/messages.js';
import { fetchToken } from './protocol/resume.js';
import { recentProjectsPlugin } from './server/projects/recent-projects-plugin.js';
import { withUpload } from './protocol/uploads.js';

function remoteFiles(connection: Connection): Files {
  return {
    read: (path, options = {}) => connection.call('files.read', [path, options]),
    write: (path, bytes, options = {}) =>
      withUpload(connection, bytes, (content) => connection.call('files.write', [path, content, options])),
    stat: (path) => connection.call('files.stat', [path]),
    list: (folder) => connection.call('files.list', [folder]),
    createFolder: (path) => connection.call('files.createFolder', [path]),
    rename: (from, to) => connection.call('files.rename', [from, to]),
    remove: (path) => connection.call('files.remove', [path]),
    copy: (from, to) => connection.call('files.copy', [from, to]),
    async trash(path) {
      const ticket: string = await connection.call('files.trash', [path]);
      return { restore: () => connection.call('files.restore', [ticket]) };
    },
    watch(path, listener) {
      const controller = new AbortController();
      const onEvent = (): void => {
        if (!controller.signal.aborted) listener();
      };
      let isSubscribed = false;
      function subscribe(): void {
        // After a stall, the call from before it is still running.
        if (isSubscribed) return;
        isSubscribed = true;
        const call = connection.call('files.watch', [path], { signal: controller.signal, onEvent });
        call.catch(() => {}).finally(() => (isSubscribed = false));
      }
      subscribe();
      const stopFollowing = connection.onStatus((online) => {
        if (!online) return;
        subscribe();
        // Anything may have happened while the server was away.
        listener();
      });
      return () => {
        controller.abort();
        stopFollowing();
      };
    },
  };
}

function connectedHost(): Plugin {
  return definePlugin({
    id: 'shoal.host',
    version: manifest.version,
    title: 'Local server',
    description: 'Reaches the files of this computer through the Shoal server.',
    essential: true,
    inject: { getNotifications: lazy(Notifications) },
    provides: [Connection, Host, Files, Journals, Previews],
    async activate({ provide, onDispose, report }, { getNotifications }) {
      const socketUrl = (): string => `ws://${location.host}${socketPath}${location.search}`;
      const connection = await connect(socketUrl(), async () => {
        // The address gets the new token too, so that the page can still be reloaded.
        history.replaceState(null, '', `?token=${await fetchToken(location.origin, resumeKey)}`);
        return socketUrl();
      });
      onDispose(() => connection.close());
      const resumeKey: Uint8Array = await connection.call('server.resumeKey', []);

      let dismiss: Dispose | undefined;
      function announce(notifications: Notifications): void {
        dismiss?.();
        dismiss = connection.online
          ? notifications.info('The Shoal server is back.')
          : notifications.warn(
              'The Shoal server is gone or does not answer. You can keep editing, and save once it is back.',
            );
      }
      onDispose(connection.onStatus(() => void getNotifications().then(announce, report)));

      provide(Connection, connection);
      provide(Host, await connection.call<Host>('host.describe', []));
      provide(Files, remoteFiles(connection));
      provide(Journals, remoteJournals(connection));
      provide(Previews, { urlOf: (path, text, root) => connection.call('previews.urlOf', [path, text, root]) });
    },
  });
}

/** The host for a page that the local server has served. It takes the token from the page's URL. */
export function serverHost(): PluginSet {
  return [
    connectedHost(),
    imagesClient,
    remoteProcessesPlugin,
    remoteChildrenPlugin,
    remoteSidesPlugin,
    folderTrust,
    recentProjectsPlugin,
  ];
}

export { serverPluginStore } from './plugins/store-client.js';
