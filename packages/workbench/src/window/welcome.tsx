import { formatKey, IconView } from '@shoal/ui';
import { menuEntries } from '@shoal/ui/shell';
import { Fish } from 'lucide';
import type { VNode } from 'preact';
import type { WindowModel } from './window-model.js';

/** What an empty window shows: the items of the menu `welcome` that can run. */
export function Welcome({ model }: { model: WindowModel }): VNode {
  const steps = menuEntries(model, 'welcome').filter((entry) => !entry.disabled && !entry.children);
  const hasTree = model.isPanelVisible('files') && model.services.host.folders.length > 0;
  return (
    <div class="welcome">
      <IconView icon={Fish} />
      <h2>No file is open</h2>
      <p class="hint">{hasTree ? 'Choose one in the file tree, or start here.' : 'Start here.'}</p>
      {steps.map((step) => (
        <button class="flat-button" onClick={() => model.attempt(() => step.run?.())}>
          {step.title} {step.key && <kbd>{formatKey(step.key)}</kbd>}
        </button>
      ))}
    </div>
  );
}
