import { messageOf, type Dispose, type Render } from '@shoal/core';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** The properties of {@link Filled}. */
export interface FilledProps {
  readonly render: Render;
  /** Who to blame if it throws. */
  readonly owner: string;
  readonly onFilled?: () => void;
}

/** An element that a plugin fills. */
export function Filled({ render, owner, onFilled }: FilledProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<string>();
  useLayoutEffect(() => {
    let cleanUp: Dispose | undefined;
    let isGone = false;
    async function fill(): Promise<void> {
      const result = await render(element.current!);
      // An arrow function easily returns something by accident, such as the text that it has set.
      if (typeof result === 'function') cleanUp = result;
      if (isGone) cleanUp?.();
      else onFilled?.();
    }
    fill().catch((error: unknown) => setFailure(`"${owner}" failed: ${messageOf(error)}`));
    return () => {
      isGone = true;
      try {
        cleanUp?.();
      } catch (error) {
        // Thrown here, it would stop Preact half-way through the whole window.
        reportError(new Error(`"${owner}" failed: ${messageOf(error)}`, { cause: error }));
      }
    };
  }, [render]);
  return (
    <>
      {failure && (
        <p class="error empty-note" role="alert">
          {failure}
        </p>
      )}
      <div ref={element} class="filled" />
    </>
  );
}
