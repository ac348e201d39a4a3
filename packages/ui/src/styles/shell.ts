const css = String.raw;

/** The text of a shell's outermost element, which has the class `shell`. The theme gives it its colours. */
export const shellStyles: string = css`
  .shell {
    color: var(--shoal-text);
    font:
      13px / 1.4 Inter,
      system-ui,
      sans-serif;
  }
`;
