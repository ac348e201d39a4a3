export { nodeImages } from './images/node-images.js';
export { nodeFiles } from './files/node-files.js';
export { nodeHost, type NodeHostOptions } from './node-host.js';
export { localServer, type LocalServerOptions } from './server/server-plugin.js';
export { pluginChoicesOf, type PluginChoices } from './plugins/plugin-choices.js';
export type { NodePluginStoreOptions } from './plugins/node-store.js';
export { nodePluginStore } from './plugins/store-host.js';
