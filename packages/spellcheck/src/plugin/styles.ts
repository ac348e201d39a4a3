const css = String.raw;

export const spellingStyles: string = css`
  .spelling-context {
    grid-column: 1 / -1;
    height: 18px;
    margin-top: -10px;
    contain: inline-size;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .spelling {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 10px 12px;
  }
  .spelling-status {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    justify-content: space-between;
    min-height: 30px;
    overflow-wrap: anywhere;
  }
  .spelling-choices,
  .spelling-choices > label,
  .spelling-actions {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  .spelling-choices {
    grid-column: 1 / 3;
  }
  .spelling-choices > select {
    flex: 1;
    padding: 4px;
  }
  .spelling-actions {
    justify-content: end;
  }
  .spelling-row {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
  }
`;
