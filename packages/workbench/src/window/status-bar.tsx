import { statusItems, type StatusItem } from '@shoal/core';
import { formatKey } from '@shoal/ui';
import type { VNode } from 'preact';
import type { WindowModel } from './window-model.js';

const expectation = {
  what: 'A status item',
  accepts: (text: unknown) => !['object', 'function', 'symbol'].includes(typeof text),
};

export function StatusBar({ model }: { model: WindowModel }): VNode {
  function draw(item: StatusItem): VNode | null {
    const { id, title, command } = item;
    const text = model.context.contributions(statusItems).call(item, () => item.text() ?? undefined, expectation);
    if (text === undefined) return null;
    return command && model.services.commands.get(command) ? (
      <button
        key={id}
        class="flat-button"
        title={title}
        aria-label={`${title}: ${text}`}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => model.run(command)}
      >
        {text}
      </button>
    ) : (
      <span key={id} title={title}>
        {text}
      </span>
    );
  }
  const items = model.itemsOf(statusItems);
  return (
    <div class="status-bar" role="group" aria-label="Status" data-region>
      {items.filter(({ side }) => side === 'left').map(draw)}
      <span role="status">
        {model.keys.pending && `${formatKey(model.keys.pending)} was pressed. Waiting for the next key…`}
      </span>
      <div class="spacer" />
      {items.filter(({ side }) => side !== 'left').map(draw)}
    </div>
  );
}
