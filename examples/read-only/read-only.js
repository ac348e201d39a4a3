import { EditorState } from '@codemirror/state';
import { definePlugin, editorExtensions } from '@shoal/core';

export default definePlugin({
  id: 'read-only-vendor',
  version: '1.0.0',
  activate({ contribute }) {
    contribute(editorExtensions, {
      extension: ({ path }) => (path?.includes('/vendor/') ? EditorState.readOnly.of(true) : []),
    });
  },
});
