export { inParallel } from './in-parallel.js';
export { listFiles, walkFiles, type FolderReader, type WalkOptions } from './list-files.js';
