export { editingBasics, indentation, type Indentation } from './extensions.js';
