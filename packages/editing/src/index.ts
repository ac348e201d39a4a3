export { editingBasics, indentation, type Indentation } from './engine/extensions.js';
