import { definePlugin, Files, viewers } from '@shoal/core';

/** Shows a file with lines such as "[x] Buy milk" as boxes to tick. */
async function openChecklist(tab, files) {
  const { version } = (await files.stat(tab.path)) ?? {};
  const lines = new TextDecoder().decode(await files.read(tab.path)).split('\n');
  // Unsaved ticks are kept in the tab's state, and so come back after a reload.
  let list = tab.modified ? tab.state : { lines, version };

  function box(line, index) {
    if (!/^\[[ x]\]/.test(line)) return [];
    const input = Object.assign(document.createElement('input'), { type: 'checkbox', checked: line[1] === 'x' });
    input.addEventListener('change', () => {
      list = { ...list, lines: list.lines.with(index, `[${input.checked ? 'x' : ' '}]${line.slice(3)}`) };
      tab.update({ state: list, modified: true });
    });
    const label = Object.assign(document.createElement('label'), { className: 'control' });
    label.style.padding = '8px 16px 0';
    label.append(input, line.slice(3));
    return label;
  }

  return {
    render: (element) => element.append(...list.lines.flatMap(box)),
    async save() {
      const bytes = new TextEncoder().encode(list.lines.join('\n'));
      const written = await files.write(tab.path, bytes, { expect: list.version });
      list.version = written.version;
    },
  };
}

export default definePlugin({
  id: 'checklist',
  version: '1.0.0',
  inject: { files: Files },
  activate({ contribute }, { files }) {
    const open = (tab) => openChecklist(tab, files);
    contribute(viewers, { id: 'checklist', title: 'Checklist', extensions: ['.todo'], open });
  },
});
