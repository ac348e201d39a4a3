export { parseCommand, type ParsedCommand, type Variable } from './engine/command.js';
export { parseOutput, type OutputRow } from './engine/parse-output.js';
export { readRcfile, type RcfileTools } from './engine/rcfile.js';
export type { Browser, OutputParser, OutputPattern, Tool } from './engine/tools.js';
