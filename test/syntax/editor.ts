import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { ensureSyntaxTree } from '@codemirror/language';
import { Languages, type PluginSet, type TextDocument } from '@shoal/core';
import editing from '@shoal/editing/plugin';
import bflang from '@shoal/highlight-bflang/plugin';
import lezer from '@shoal/highlight-lezer/plugin';
import highlight from '@shoal/highlight/plugin';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { onTestFinished } from 'vitest';

export const installedFolder = '/usr/share/bluefish/bflang';
export const isInstalled: boolean = existsSync(installedFolder);

/** The files of bluefish-data, or none if it is not installed. */
export const installedFiles = (): Record<string, Uint8Array> =>
  Object.fromEntries(
    (isInstalled ? readdirSync(installedFolder) : []).map((name) => {
      const path = `${installedFolder}/${name}`;
      return [path, readFileSync(path)];
    }),
  );

/** An editor without a window that has the grammars and the bflang2 definitions. */
export async function start(options: Partial<TestEditorOptions> = {}, further: PluginSet = []) {
  const editor = await startTestEditor({ ...options, plugins: [editing, highlight, bflang, lezer, further] });
  onTestFinished(editor.dispose);
  const languages = await editor.kernel.resolve(Languages);

  /** Opens a text with the cursor at its `‸`. A short one is parsed to its end. */
  async function open(name: string, text = ''): Promise<TextDocument> {
    const document = editor.documents.create({ name, text: text.replace('‸', '') });
    await languages.whenReady();
    if (text.length < 10_000) ensureSyntaxTree(document.state, document.state.doc.length, 1e9);
    document.dispatch({ selection: { anchor: Math.max(0, text.indexOf('‸')) } });
    return document;
  }
  const idFor = async (name: string, text?: string) => languages.of(await open(name, text))?.id;
  return { ...editor, languages, open, idFor };
}

export const withCursor = ({ state: { doc, selection } }: TextDocument): string =>
  `${doc.sliceString(0, selection.main.head)}‸${doc.sliceString(selection.main.head)}`;
