import { CompletionContext, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { Problems, type Problem } from '@shoal/check/extend';
import { definePlugin, defineProvider, override, panels, statusItems, Workbench, type TextDocument } from '@shoal/core';
import { FileEdits } from '@shoal/documents/extend';
import { formatters } from '@shoal/editing/extend';
import { symbolSources, type DocumentSymbol } from '@shoal/highlight/extend';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { expect, onTestFinished } from 'vitest';
import { serversPlugin } from '../../packages/language-services/src/plugin/servers/servers-plugin.js';

export const poll = <Value>(read: () => Value) => expect.poll(read, { interval: 10, timeout: 40_000 });

const outline = (symbols: readonly DocumentSymbol[]): string =>
  symbols
    .map(({ kind, name, children }) => `${kind} ${name}${children?.length ? ` (${outline(children)})` : ''}`)
    .join(', ');

/** An editor with language servers, and what a window would do with them. Edits to many files skip their preview. */
export async function startServed({ plugins = [], overrides = [], ...options }: TestEditorOptions) {
  const problems = new Map<string, readonly Problem[]>();
  const createSource = () => ({
    set: (path: string, list: readonly Problem[]) => void problems.set(path, list),
    clear: () => problems.clear(),
  });
  const window = definePlugin({
    id: 'window',
    version: '1.0.0',
    providers: [
      defineProvider(Workbench, { useValue: { refresh() {}, setPanelVisible() {} } as unknown as Workbench }),
      defineProvider(Problems, { useValue: { createSource } as unknown as Problems }),
    ],
  });
  const unseen = override(FileEdits, (edits) => ({
    read: (path) => edits.read(path),
    apply: (edit) => edits.apply(edit, { preview: false }),
  }));
  const editor = await startTestEditor({
    ...options,
    plugins: [window, serversPlugin, plugins],
    overrides: [unseen, ...overrides],
  });
  onTestFinished(editor.dispose);
  const { kernel, documents } = editor;
  const active = (): TextDocument => documents.active!;
  const { signal } = new AbortController();
  const status = () =>
    kernel
      .contributions(statusItems)
      .items.find(({ id }) => id === 'languageServers.state')
      ?.text();

  return {
    ...editor,
    status,
    problems,
    text: () => active().state.doc.toString(),
    /** The active document's problems, each as the text that it marks. */
    marked() {
      const { doc } = active().state;
      const at = (line: number, column: number) => doc.line(line).from + column - 1;
      const list = problems.get(active().path ?? active().id) ?? [];
      return list.map(({ line, column, endLine, endColumn }) =>
        doc.sliceString(at(line, column), at(endLine!, endColumn!)),
      );
    },
    async open(path: string) {
      const document = await documents.open(path);
      await poll(status).toMatch(/: ready$/);
      return document;
    },
    /** Puts the cursor where the `|` is in a piece of the text. */
    moveTo(piece: string) {
      const from = active().state.doc.toString().indexOf(piece.replace('|', ''));
      expect(from).toBeGreaterThanOrEqual(0);
      active().dispatch({ selection: { anchor: from + piece.indexOf('|') } });
    },
    type: (text: string) => active().dispatch({ ...active().state.replaceSelection(text), userEvent: 'input.type' }),
    async complete(explicit = false) {
      const { state } = active();
      const { head } = state.selection.main;
      const [source] = state.languageDataAt<CompletionSource>('autocomplete', head);
      const result = await source!(new CompletionContext(state, head, explicit));
      const accept = (option: Completion) =>
        (option.apply as Function)(active(), option, result!.from, active().state.selection.main.head);
      return { options: result?.options ?? [], accept };
    },
    outline: async () =>
      outline((await kernel.contributions(symbolSources).items[0]!.symbolsOf(active(), signal)) ?? []),
    async format(range?: { from: number; to: number }) {
      const [formatter] = kernel.contributions(formatters).items;
      const changes = await formatter!.format(active(), { range, indent: '  ', tabSize: 4, signal });
      active().dispatch({ changes: changes ?? [] });
      return changes;
    },
    panelTitles: () => kernel.contributions(panels).items.map(({ title }) => title),
  };
}
