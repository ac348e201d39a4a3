const css = String.raw;

export const findStyles: string = css`
  .find-bar {
    display: grid;
    grid-template-columns: auto minmax(120px, 420px) max-content minmax(150px, 1fr) auto;
    align-items: start;
    gap: 4px;
    padding: 6px;
  }
  .find-fields,
  .find-controls {
    display: grid;
    gap: 4px;
  }
  .find-controls > div {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .find-bar select {
    padding-inline: 4px;
  }
  .find-status {
    padding: 7px 6px 0;
  }
  .find-bar > .error {
    grid-column: 2 / -1;
    overflow-wrap: anywhere;
  }
  .filled:has(> .find-bar) {
    container: find-bar / inline-size;
  }
  @container find-bar (width < 780px) {
    .find-bar {
      grid-template-columns: auto minmax(0, 1fr) auto;
    }
    .find-bar > :last-of-type:is(button) {
      grid-area: 1 / 3;
    }
    .find-controls,
    .find-status,
    .find-bar > .error {
      grid-column: 2 / -1;
    }
    .find-controls {
      display: flex;
      flex-wrap: wrap;
    }
    .find-controls > div {
      flex-wrap: wrap;
      min-width: 0;
    }
    .find-status {
      padding: 0;
    }
  }
  .find-match {
    border-radius: 2px;
    background: var(--shoal-match);
  }
  .find-match .cm-selectionMatch,
  .cm-selectionMatch .find-match {
    background: none;
  }
  .find-match.current {
    outline: 1.5px solid var(--shoal-warning);
  }

  .find-preview {
    flex: 1 1 0;
    padding: 0 18px 10px;
    overflow: auto;
    border-bottom: 1px solid var(--shoal-border);
  }
  .find-preview h3 {
    padding: 12px 0 4px;
  }
  .find-preview .hint {
    font-weight: 400;
  }
  .find-preview ol {
    margin: 0;
    padding: 0;
  }
  .find-preview li {
    display: grid;
    grid-template-columns: 48px minmax(0, 1fr);
    align-items: baseline;
    gap: 12px;
    padding: 2px 0;
  }
  .find-preview li > .hint {
    text-align: right;
  }
  .find-preview code {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    tab-size: 4;
  }
  .find-preview del {
    background: color-mix(in srgb, var(--shoal-danger) 20%, transparent);
  }
  .find-preview ins {
    background: color-mix(in srgb, var(--shoal-success) 22%, transparent);
    text-decoration: none;
  }
  .find-preview + .buttons {
    justify-content: end;
    padding: 12px 18px;
  }
`;
