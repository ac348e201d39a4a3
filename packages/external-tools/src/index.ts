export { parseCommand, type ParsedCommand, type Variable } from './engine/commands/command.js';
export { parseOutput, type OutputRow } from './engine/output/parse-output.js';
export { readRcfile, type RcfileTools } from './engine/rcfile.js';
export type { Browser, OutputParser, OutputPattern, Tool } from './engine/tools.js';
