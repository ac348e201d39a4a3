export { checkLumina, lumina, luminaMeta, type LuminaOptions } from './language.js';
export { defaultColors } from './named-colours.js';
export type { LuminaMeta } from './rule-file.js';
