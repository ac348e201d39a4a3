export { checkLumina, lumina, luminaMeta, type LuminaOptions } from './engine/language.js';
export type { LuminaMeta } from './engine/rule-file.js';
