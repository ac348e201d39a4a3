export { inParallel } from './in-parallel.js';
export { listFiles, type FolderReader, type WalkOptions } from './list-files.js';
