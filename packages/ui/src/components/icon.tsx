import type { Icon } from '@shoal/core';
import { h, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';

/** Draws an icon in the colour of the text. Without one, it keeps the space. */
export function IconView({ icon }: { readonly icon: Icon | undefined }): VNode {
  // Preact skips a node that it has drawn before, and icons are most of the nodes around the text.
  return useMemo(
    () => (
      <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
        {icon?.map(([tag, attributes]) => h(tag, attributes))}
      </svg>
    ),
    [icon],
  );
}

/** The properties of {@link IconButton}. */
export interface IconButtonProps {
  readonly icon: Icon;
  /** The tooltip, and the name for screen readers. */
  readonly title: string;
  readonly disabled?: boolean;
  onClick(this: void): void;
}

/** A button that shows only an icon. */
export function IconButton({ icon, title, disabled, onClick }: IconButtonProps): VNode {
  return (
    <button type="button" class="icon-button" title={title} aria-label={title} disabled={disabled} onClick={onClick}>
      <IconView icon={icon} />
    </button>
  );
}
