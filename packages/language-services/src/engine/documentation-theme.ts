import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** The look of what `renderMarkup` builds, in a hover and beside the list of completions. */
export const documentationTheme: Extension = EditorView.baseTheme({
  '.cm-documentation': {
    maxHeight: '300px',
    overflow: 'auto',
    overflowWrap: 'anywhere',
    whiteSpace: 'normal',
    font: '13px/1.45 system-ui, sans-serif',
    '& :is(p, pre, ul, ol, table, blockquote, hr)': { margin: '0 0 6px' },
    '& > :last-child': { marginBottom: '0' },
    '& :is(ul, ol, blockquote)': { paddingLeft: '20px' },
    '& :is(pre, code)': { font: '12.5px/1.45 var(--shoal-editor-font, monospace)' },
    '& :is(pre, span)': { whiteSpace: 'pre-wrap' },
    '& hr': { border: 'none', borderTop: '1px solid var(--shoal-border, #8884)' },
    '& a': { color: 'var(--shoal-accent, LinkText)' },
  },
  '.cm-tooltip-hover .cm-documentation': { maxWidth: 'min(560px, 90vw)', padding: '8px 10px' },
});
