import { definePlugin, panels, SavedState, type Panel } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Layout } from './layout.js';

const places: Record<string, Panel['location']> = { files: 'side', notes: 'side', output: 'bottom', bar: 'top' };

async function start() {
  const items = Object.entries(places).map(([id, location]) => ({ id, title: id, location, render() {} }));
  const plugin = definePlugin({
    id: 'panels',
    version: '1.0.0',
    activate: ({ contribute }) => void contribute(panels, ...items),
  });
  const { kernel, dispose } = await startTestEditor({ plugins: plugin });
  onTestFinished(dispose);
  const savedState = await kernel.resolve(SavedState);
  return () => new Layout(kernel.contributions(panels), savedState, () => {});
}

const shown = (layout: Layout) => Object.keys(places).filter((id) => layout.isVisible(id));

test('at first the bars and the side’s first panel show, and a dock shows one panel at a time', async () => {
  const layout = (await start())();
  expect(shown(layout)).toEqual(['files', 'bar']);
  layout.setVisible('notes', true);
  layout.setVisible('output', true);
  expect(shown(layout)).toEqual(['notes', 'output', 'bar']);
});

test('the next window starts with the last layout, and an open one keeps its own', async () => {
  const openWindow = await start();
  const [first, second] = [openWindow(), openWindow()];
  for (const id of ['files', 'bar']) first.setVisible(id, false);
  first.resize('side', 300.4);
  expect([shown(openWindow()), openWindow().sizeOf('side')]).toEqual([[], 300]);
  expect(shown(second)).toEqual(['files', 'bar']);
});
