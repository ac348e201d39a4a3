export { shippedLanguage } from './engine/shipped/languages.js';
export { shippedTheme } from './engine/shipped/themes.js';
