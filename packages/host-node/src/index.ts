export { nodeHost, type NodeHostOptions } from './node-host.js';
export { localServer, type LocalServerOptions } from './server/server-plugin.js';
