import * as core from '@shoal/core';
import { commands, Commands, keyBindings, languages, menus, toolbars, type Plugin } from '@shoal/core';
import { nodeHost, nodePluginStore } from '@shoal/host-node';
import { startTestEditor } from '@shoal/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withDeclared } from './declared-plugins.js';
import { pluginPackages } from './workspaces.js';

const flatten = (set: unknown) => [set].flat(Infinity) as Plugin[];
const features = await Promise.all(
  pluginPackages.map(async ({ name }) => ({ name, plugins: flatten((await import(`${name}/plugin`)).default) })),
);
const store = nodePluginStore({ plugins: [], safeMode: true, editorUrl: import.meta.url });
// The test editor has a host of its own for files.
const hostServices = flatten([nodeHost(), store]).filter(({ id }) => id !== 'shoal.host');
const known = [hostServices, features.map(({ plugins }) => plugins)];
const points = Object.values(core).filter((value: any) => value.kind === 'point') as core.ExtensionPoint<unknown>[];

/** A plugin that injects the window runs only there, and is tried alone by the packed tests. */
const needsWindow = (plugins: Plugin[]) =>
  plugins.some(({ inject = {} }) =>
    Object.values(inject).some(({ kind, id }) => kind === 'service' && id === core.Workbench.id),
  );

async function startAlone(plugins: Plugin[]) {
  const editor = await startTestEditor({
    plugins: withDeclared(plugins, known),
    files: { '/project/a.html': '<p>a b</p>' },
  });
  onTestFinished(editor.dispose);
  await editor.documents.open('/project/a.html');
  const itemsOf = <Item>(point: core.ExtensionPoint<Item>): Item[] => {
    const list = editor.kernel.contributions(point);
    return list.items.filter((item) => plugins.some(({ id }) => id === list.ownerOf(item)));
  };
  return { ...editor, itemsOf };
}

describe.each(features)('$name, with only what it declares', ({ plugins: all }) => {
  const plugins = all.filter((plugin) => !needsWindow(withDeclared(plugin, known)));

  test.for(plugins)('$id starts, leaves nothing when turned off, and starts again', async (plugin) => {
    const { kernel, itemsOf, messages } = await startAlone([plugin]);
    const state = () => kernel.plugins.find((status) => status.plugin.id === plugin.id)!.state;
    await kernel.setEnabled(plugin.id, false);
    expect(points.flatMap(itemsOf)).toEqual([]);
    await kernel.setEnabled(plugin.id, true);
    expect({ state: state(), messages }).toEqual({ state: plugin.lazy ? 'idle' : 'active', messages: [] });
  });

  test('its menus, buttons and keys lead to commands, its commands run, and its languages load', async () => {
    const { kernel, itemsOf, run, documents } = await startAlone(plugins);
    const registry = await kernel.resolve(Commands);
    const ids = kernel.contributions(commands).items.map(({ id }) => id);
    const references = [...itemsOf(menus), ...itemsOf(toolbars), ...itemsOf(keyBindings)].flatMap(
      (it) => it.command ?? [],
    );
    expect(references.filter((id) => !ids.includes(id))).toEqual([]);

    // Such as Paste, these stand for what a browser does.
    const native = itemsOf(keyBindings).flatMap(({ command, native }) => (native ? command : []));
    const offered = itemsOf(commands).filter(({ id, inPalette }) => inPalette !== false && !native.includes(id));
    const faults: string[] = [];
    for (const { id } of offered.filter(({ id }) => registry.get(id))) {
      await documents.open('/project/a.html');
      // A command that asks something has got as far as it can without a user.
      await run(id).catch(({ message }) => /No answer is scripted/.test(message) || faults.push(message));
    }
    expect(faults).toEqual([]);
    for (const language of itemsOf(languages))
      expect((await language.load()).language.parser.parse('a b').length).toBe(3);
  });
});
