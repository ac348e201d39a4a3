const css = String.raw;

/** The box around the text. A page restyles it from outside, as it would a `<textarea>`. */
export const frameStyles: string = css`
  :host {
    position: relative;
    display: flex;
    box-sizing: border-box;
    flex-direction: column;
    min-height: 40px;
    overflow: clip;
    border: 1px solid var(--shoal-border-strong, #8a94a280);
    border-radius: 6px;
    contain: inline-size;
    contain-intrinsic-inline-size: 20em;
  }
  :host(shoal-embed) {
    height: 100%;
    max-height: inherit;
  }
  :host([hidden]) {
    display: none;
  }
  :host(:focus-within) {
    outline: 2px solid var(--shoal-accent, #3584e4);
    outline-offset: -1px;
  }
  .shell,
  .editor,
  .editor > .cm-editor {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    height: auto;
    min-height: 0;
  }
  .shell {
    --shoal-editor-font: var(--shoal-font, var(--shoal-monospace));
    --shoal-editor-font-size: var(--shoal-font-size, 14px);
    background: var(--shoal-background);
    letter-spacing: normal;
    text-align: start;
    text-indent: 0;
    text-transform: none;
  }
  .shell.disabled {
    opacity: 0.6;
  }
  .shell .cm-scroller {
    flex: 1 1 auto;
  }
  .shell .cm-placeholder {
    color: var(--shoal-muted);
  }
  .shell .cm-editor:not(.cm-focused) .cm-activeLine {
    background: none;
  }
  .shell .cm-editor .cm-lineNumbers .cm-gutterElement {
    min-width: 32px;
    padding: 0 2px 0 8px;
    box-sizing: border-box;
  }
  /* The fold marks arrive with the focus, and must not push the text aside. */
  .cm-gutters:not(:has(.cm-foldGutter)) {
    padding-right: 16px;
  }
  /* A phone zooms in on smaller text when it gets the focus. */
  @media (pointer: coarse) {
    .shell {
      --shoal-editor-font-size: var(--shoal-font-size, 16px);
    }
  }
`;
