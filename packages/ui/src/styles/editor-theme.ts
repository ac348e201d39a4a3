import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** Dresses CodeMirror in the window's colours, which follow the theme by themselves. */
export const editorTheme: Extension = EditorView.theme({
  '&': {
    height: '100%',
    fontVariantLigatures: 'none',
    fontSize: 'var(--shoal-editor-font-size)',
    color: 'var(--shoal-text)',
  },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--shoal-editor-font)', lineHeight: '1.55' },
  '.cm-content': { padding: '8px 0', outline: 'none', caretColor: 'var(--shoal-accent)' },
  '.cm-cursor, .cm-dropCursor': { borderLeft: '2px solid var(--shoal-accent)' },
  '.cm-gutters': { border: 'none', background: 'var(--shoal-background)', color: 'var(--shoal-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '44px', padding: '0 8px 0 12px' },
  '.cm-activeLine': { background: 'var(--shoal-active-line)' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--shoal-text)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'var(--shoal-text-selection)',
  },
  '.cm-selectionMatch, &.cm-focused .cm-matchingBracket': { background: 'var(--shoal-match)', borderRadius: '2px' },
  '.cm-foldPlaceholder': {
    border: 'none',
    padding: '0 6px',
    background: 'var(--shoal-hover)',
    color: 'var(--shoal-muted)',
  },
  '.cm-panels': { background: 'var(--shoal-surface)', color: 'inherit', fontSize: '13px', zIndex: '2' },
  '.cm-panels-top': { borderBottom: '1px solid var(--shoal-border)' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--shoal-border)' },
  '.cm-tooltip': {
    border: '1px solid var(--shoal-border)',
    borderRadius: '8px',
    background: 'var(--shoal-raised)',
    boxShadow: 'var(--shoal-shadow)',
    color: 'var(--shoal-text)',
    fontSize: '13px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '4px', fontFamily: 'var(--shoal-editor-font)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px', borderRadius: '5px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--shoal-selected)',
    color: 'inherit',
  },
});
