const css = String.raw;

export const panelStyles: string = css`
  .file-search-form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 2px 8px;
    overflow-wrap: anywhere;
  }
  .file-search-form > div {
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 28px;
  }
  .file-search-form > div > :is(input, select, p, .wide) {
    flex: 1;
  }
  .file-search-form select {
    width: 0;
    padding-inline: 2px;
  }
  .file-search-form details {
    max-height: 160px;
    overflow: auto;
  }
  .file-search .tree-row > .detail {
    text-align: left;
  }
  .file-search .tree-row[aria-level='2'] > .icon {
    display: none;
  }
  .file-search .tree-row[aria-level='2'] > .label {
    flex: 1;
    padding-left: 7px;
  }
  .file-search .tree-row[aria-level='2'] > .detail {
    flex: none;
  }
  .file-search mark {
    border-radius: 2px;
    background: var(--shoal-match);
    color: inherit;
    white-space: pre;
  }
`;
