export { checkXshd, xshd, xshdMeta, type XshdMeta, type XshdOptions } from './language.js';
