export { folderTrust } from './hosting/folder-trust.js';
export { nodeSideClients, type RunningNodeSide, type StartNodeSide } from './hosting/node-side-clients.js';
export { ownedChildProcesses, type Owner } from './hosting/owned-child-processes.js';
export { startNodeSide, type NodeSideHost } from './hosting/start-node-side.js';
