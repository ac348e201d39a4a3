export { columns, createStyle } from './css.js';
export * from './forms.js';
export * from './frames.js';
export * from './general.js';
export * from './media.js';
export { quickStart } from './quick-start.js';
export { email, insertTime, quickList, selectColor } from './small-wizards.js';
export * from './tables.js';
