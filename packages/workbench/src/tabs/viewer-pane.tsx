import { messageOf, viewers, type Render, type ViewerTab } from '@shoal/core';
import { Filled } from '@shoal/ui';
import { focusInside } from '@shoal/ui/shell';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { WindowModel } from '../window/window-model.js';

/** One place that shows a viewer tab. Give it a new key for another tab. */
export function ViewerPane({ model, tab }: { model: WindowModel; tab: ViewerTab }): VNode {
  const pane = useRef<HTMLDivElement>(null);
  const viewer = model.tabs.viewerOf(tab);
  const loading = useMemo(() => model.tabs.contentOf(tab), [viewer]);
  const [outcome, setOutcome] = useState<{ of: unknown; render?: Render; failure?: string }>();

  useLayoutEffect(() => {
    let isCurrent = true;
    loading.then(
      (content) => isCurrent && setOutcome({ of: loading, render: (element) => content.render(element) }),
      (error: unknown) => isCurrent && setOutcome({ of: loading, failure: `${messageOf(error)}.` }),
    );
    return () => void (isCurrent = false);
  }, [loading]);

  const { render, failure } = outcome?.of === loading ? outcome : { render: undefined, failure: undefined };
  return (
    <div
      ref={pane}
      class="viewer"
      role="region"
      aria-label={tab.name}
      aria-busy={!render && !failure}
      tabIndex={-1}
      data-tab={tab.id}
    >
      {failure && (
        <p class="error empty-note" role="alert">
          {failure}
        </p>
      )}
      {render && (
        <Filled
          render={render}
          owner={model.context.contributions(viewers).ownerOf(viewer!)!}
          onFilled={() => model.root.activeElement === pane.current && focusInside(pane.current)}
        />
      )}
    </div>
  );
}
