export { serve } from './serve.js';
export { createThread, type CallOptions, type Thread, type ThreadOptions } from './thread.js';
export type { StartWorker } from './worker-handle.js';
