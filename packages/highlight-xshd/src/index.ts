export { checkXshd, xshd, xshdMeta, type XshdMeta, type XshdOptions } from './engine/language.js';
