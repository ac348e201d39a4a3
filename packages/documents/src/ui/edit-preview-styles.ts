export const editPreviewStyles: string = /* css */ `
  .edit-preview {
    flex: 1 1 0;
    padding: 0 18px 10px;
    overflow: auto;
    border-bottom: 1px solid var(--shoal-border);
  }
  .edit-preview > * {
    margin-top: 12px;
  }
  .edit-file {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .edit-preview .edit-file {
    padding-bottom: 4px;
    font-weight: 600;
  }
  .edit-file .hint {
    font-weight: 400;
  }
  .edit-change {
    display: grid;
    grid-template-columns: auto 40px minmax(0, 1fr);
    align-items: start;
    gap: 10px;
    padding: 2px 0 2px 22px;
  }
  .edit-change:hover {
    background: var(--shoal-hover);
  }
  .edit-change .hint {
    text-align: right;
  }
  .edit-change code {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    tab-size: 4;
  }
  .edit-change del {
    background: color-mix(in srgb, var(--shoal-danger) 20%, transparent);
  }
  .edit-change ins {
    background: color-mix(in srgb, var(--shoal-success) 22%, transparent);
    text-decoration: none;
  }
  .edit-change:has(input:not(:checked)) ins {
    display: none;
  }
  .edit-change:has(input:not(:checked)) del {
    background: none;
    text-decoration: none;
  }
  .edit-preview + .buttons {
    padding: 12px 18px;
  }
  .edit-preview + .buttons .edit-file {
    margin-right: auto;
  }
`;
