/**
 * A key handler for a row or column that is one tab stop: arrows, Home and End move the focus among the descendants
 * that match `selector`. Gives the element that got the focus, if the key was one of those.
 */
export function moveFocus(
  event: KeyboardEvent,
  selector: string,
  direction: 'row' | 'column' = 'row',
): HTMLElement | undefined {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector)];
  const at = items.indexOf(event.target as HTMLElement);
  const [back, forward] = direction === 'row' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  const index = { [back]: Math.max(at, 0) - 1, [forward]: (at + 1) % items.length, Home: 0, End: -1 }[event.key];
  if (index === undefined || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  items.at(index)?.focus();
  return items.at(index);
}
