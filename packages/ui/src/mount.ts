import type { Dispose, Subscribe } from '@shoal/core';
import { render, type ComponentChild } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';

/** Draws Preact content in the element of a panel or dialog. The result takes it away. */
export function mount(element: HTMLElement, content: ComponentChild): Dispose {
  render(content, element);
  return () => render(null, element);
}

/** Redraws the component at each event of the sources, whose number must not vary. */
export function useChanges(...sources: Subscribe<unknown>[]): void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => {
    const stops = sources.map((subscribe) => subscribe(() => redraw()));
    return () => stops.forEach((stop) => stop());
  }, sources);
}
