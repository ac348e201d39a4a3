const tabStops = '.cm-content, :is(button, input, select, textarea, [tabindex]):not([tabindex="-1"], :disabled)';

/** Focuses the first thing in `container` that Tab would reach. */
export function focusInside(container: Element | null | undefined): boolean {
  const stops = [...(container?.querySelectorAll<HTMLElement>(tabStops) ?? [])].filter((stop) =>
    stop.checkVisibility(),
  );
  const first =
    stops.find((stop) => stop.matches('[autofocus]')) ??
    stops.find((stop) => stop.matches('.cm-content')) ??
    stops.find((stop) => !stop.matches('.grip'));
  first?.focus();
  return first !== undefined;
}
