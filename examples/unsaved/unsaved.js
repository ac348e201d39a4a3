import { definePlugin, Documents, fileDecorations } from '@shoal/core';

export default definePlugin({
  id: 'unsaved',
  version: '1.0.0',
  inject: { documents: Documents },
  activate({ contribute }, { documents }) {
    contribute(fileDecorations, {
      onChange: (listener) => documents.onChange(({ kind }) => kind !== 'transaction' && listener()),
      decorate(path, kind) {
        const inside = documents.all.filter((open) => open.modified && `${open.path}/`.startsWith(`${path}/`));
        if (inside.length === 0) return undefined;
        return kind === 'file'
          ? { color: 'warning', tooltip: 'Not saved' }
          : { badge: String(inside.length), tooltip: `${inside.length} not saved` };
      },
    });
  },
});
