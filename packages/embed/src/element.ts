import { ShoalEditorElement } from './element/editor-element.js';

export { ShoalEditorElement };

declare global {
  interface HTMLElementTagNameMap {
    'shoal-editor': ShoalEditorElement;
  }
}

// A server that renders pages has no elements to define, and a page may load this module twice.
if (globalThis.customElements && !customElements.get('shoal-editor'))
  customElements.define('shoal-editor', ShoalEditorElement);
