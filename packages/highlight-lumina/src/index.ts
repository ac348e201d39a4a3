export { checkLumina, lumina, luminaMeta, type LuminaOptions } from './language.js';
export type { LuminaMeta } from './rule-file.js';
