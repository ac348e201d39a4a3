const css = String.raw;

export const styles: string = css`
  .output-summary {
    padding: 0 12px 4px;
  }
  [data-panel='external.output'] .tree-row {
    gap: 8px;
    font: 12.5px var(--shoal-monospace);
    white-space: pre;
  }
  [data-panel='external.output'] .tree-row > .detail {
    flex: none;
    order: -1;
    width: min(26%, 240px);
    padding-left: 4px;
    color: var(--shoal-accent);
    text-align: left;
  }
  [data-panel='external.output'] .tree-row > .label:only-child {
    padding-left: 4px;
    color: var(--shoal-muted);
  }
  .preview-caption {
    padding: 0 12px 6px;
    overflow-wrap: anywhere;
  }
  .preview-stage {
    position: relative;
    display: grid;
    flex: 1;
    overflow: clip;
    place-items: center;
  }
  .preview-stage.has-device {
    background: var(--shoal-border);
  }
  .preview-stage iframe {
    position: absolute;
    top: 0;
    left: 50%;
    width: var(--page-width);
    height: calc(100% / var(--page-scale));
    border: 0;
    background: white;
    color-scheme: light;
    transform: translateX(-50%) scale(var(--page-scale));
    transform-origin: top;
  }
  /* The room goes to commands and patterns. */
  .list-control:has([placeholder='usual']) input {
    font-variant-ligatures: none;
  }
  .list-control .wrapping:has([placeholder='usual']) tbody td {
    &:has([id$='-name'], [id$='-command'], [id$='-pattern']) {
      flex-basis: 100%;
    }
    &:has([id$='-name'], [id$='-command'], [id$='-pattern'], [id$='-fileGroup']) > label {
      width: 64px;
    }
    &:has([placeholder='usual']) {
      flex-basis: 150px;
    }
  }
  .list-control table:not(.wrapping):has([placeholder='usual']) tbody td {
    &:nth-child(2) {
      width: 21%;
    }
    &:has(select) .control {
      width: 112px;
    }
    &:has([placeholder='usual']) .control {
      width: 58px;
      min-width: 0;
    }
    &:has(select, [placeholder='usual']) {
      width: 1px;
    }
  }
  .pattern-trial {
    display: grid;
    gap: 8px;
  }
  .pattern-trial table {
    border-collapse: collapse;
    text-align: left;
  }
  .pattern-trial :is(th, td) {
    padding: 3px 12px 3px 0;
    border-bottom: 1px solid var(--shoal-border);
    overflow-wrap: anywhere;
  }
`;
