const css = String.raw;

export const referenceStyles: string = css`
  .reference-empty {
    flex: 1;
    padding: 8px 12px;
  }
  .reference-pane {
    flex: 0 0 36%;
    min-height: 0;
    border-top: 1px solid var(--shoal-border);
  }
  .reference-info {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 6px;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  .reference-pane > .reference-info {
    height: 100%;
    padding: 10px 12px;
  }
  .reference-tip {
    display: grid;
    gap: 6px;
    max-width: 520px;
    max-height: 300px;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .reference-tip > p {
    margin: 0;
    font:
      13px/1.45 system-ui,
      sans-serif;
  }
  .cm-tooltip-hover .reference-tip {
    padding: 8px 10px;
  }
  .reference-name {
    font-weight: 600;
  }
`;
