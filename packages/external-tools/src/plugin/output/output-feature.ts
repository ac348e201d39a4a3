import type { Problems } from '@shoal/check/extend';
import {
  commands,
  editorExtensions,
  keyBindings,
  menus,
  panels,
  Processes,
  toolbars,
  type Commands,
  type Documents,
  type PluginContext,
  type Workbench,
} from '@shoal/core';
import { ArrowDown, ArrowUp, Eraser, SquareTerminal } from 'lucide';
import { followOutput, markedLine, outputGutter } from './marks.js';
import { OutputBox, targetOf, type Place } from './output-box.js';
import { reportOutput } from './report-output.js';

export const outputPanel = 'external.output';

interface Services {
  readonly documents: Documents;
  readonly registry: Commands;
  readonly problems: Problems | undefined;
  readonly workbench: Workbench | undefined;
}

/** Contributes the output box with its keys and marks. */
export function addOutputBox(context: PluginContext, services: Services): OutputBox {
  const { documents, registry, problems, workbench } = services;
  const { contribute, report } = context;
  const box = new OutputBox();
  contribute(editorExtensions, { extension: outputGutter, rank: 40 });
  followOutput(context, box, documents);
  if (problems) context.onDispose(reportOutput(box, problems));

  async function open(place: Place): Promise<void> {
    const document = documents.all.find((other) => targetOf(other) === place.target || other.id === place.target);
    if (!document && !place.target.includes('/')) return;
    if (!document) await registry.run('file.open', place.target, { line: place.line });
    else {
      const { state } = document;
      const line = markedLine(state, place) ?? place.line;
      documents.activate(document);
      if (line)
        document.dispatch({
          selection: { anchor: state.doc.line(Math.min(line, state.doc.lines)).from },
          scrollIntoView: true,
        });
    }
    workbench?.view?.focus();
  }

  contribute(panels, {
    id: outputPanel,
    title: 'Output',
    icon: SquareTerminal,
    location: 'bottom',
    async render(element) {
      const { renderOutput } = await import('../../ui/output-panel.js');
      return renderOutput(element, { box, open: (place) => void open(place).catch(report) });
    },
  });

  const shared = { category: 'External', needs: [Processes] };
  for (const [id, title, icon, key, direction] of [
    ['external.nextPlace', 'Next place in the output', ArrowDown, 'F4', 1],
    ['external.previousPlace', 'Previous place in the output', ArrowUp, 'Shift-F4', -1],
  ] as const) {
    const enabled = (): boolean => (box.listing?.placed.size ?? 0) > 0;
    contribute(commands, { ...shared, id, title, icon, enabled, run: () => open(box.step(direction)!) });
    contribute(keyBindings, { key, command: id });
    contribute(menus, { path: ['External'], command: id, group: 'output', rank: 40 });
    contribute(toolbars, { toolbar: outputPanel, command: id });
  }
  const clear = 'external.clearOutput';
  contribute(commands, {
    ...shared,
    id: clear,
    title: 'Clear the output',
    icon: Eraser,
    enabled: () => box.listing?.ending !== undefined,
    run: () => box.clear(),
  });
  contribute(toolbars, { toolbar: outputPanel, command: clear, rank: 200 });
  return box;
}
