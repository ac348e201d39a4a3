export { runCli, type CliOptions, type Terminal } from './run-cli.js';
