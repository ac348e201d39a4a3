const css = String.raw;

/** The look of plain controls and of this package's parts. A shell applies it, and sets the `--shoal-*` colours. */
export const controlStyles: string = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: var(--shoal-border-strong) transparent;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--shoal-accent);
    outline-offset: -2px;
  }
  h2,
  h3,
  p {
    margin: 0;
  }
  h3 {
    font-size: inherit;
    font-weight: 600;
  }
  a {
    color: var(--shoal-accent);
  }
  .monospace,
  code,
  pre {
    font-family: var(--shoal-monospace);
    font-size: 12.5px;
    font-variant-ligatures: none;
  }
  .hint {
    color: var(--shoal-muted);
    font-size: 12px;
  }
  .error {
    color: var(--shoal-danger);
  }
  .empty-note {
    padding: 12px;
  }
  .filled {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  kbd {
    font: inherit;
    font-size: 12px;
    color: var(--shoal-muted);
    white-space: nowrap;
  }

  :where(button, input, select, textarea) {
    font: inherit;
    color: inherit;
  }
  :where(button) {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: 30px;
    padding: 0 12px;
    border: 1px solid var(--shoal-border-strong);
    border-radius: 6px;
    background: var(--shoal-raised);
    white-space: nowrap;
    cursor: pointer;
  }
  :where(button):hover {
    background: var(--shoal-hover);
  }
  button:disabled,
  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  button.primary {
    border-color: transparent;
    background: var(--shoal-accent);
    color: var(--shoal-on-accent);
    font-weight: 500;
  }
  button.primary:hover {
    filter: brightness(1.08);
  }
  button.primary:focus-visible {
    outline-offset: 2px;
  }
  .icon-button,
  .flat-button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    min-width: 28px;
    min-height: 28px;
    padding: 0;
    border: 0;
    border-radius: 6px;
    background: none;
  }
  .flat-button {
    padding: 0 9px;
  }
  :is(.icon-button, .flat-button):is(:hover, [aria-expanded='true']):not(:disabled, [aria-disabled='true']) {
    background: var(--shoal-hover);
  }
  :is(.icon-button, .flat-button):is([aria-pressed='true'], [aria-selected='true']) {
    background: var(--shoal-selected);
    color: var(--shoal-accent);
  }
  :where(input, select, textarea) {
    min-width: 0;
    min-height: 30px;
    padding: 4px 8px;
    border: 1px solid var(--shoal-border-strong);
    border-radius: 6px;
    background: var(--shoal-background);
    accent-color: var(--shoal-accent);
  }
  :is(input, select, textarea):focus-visible {
    outline-offset: -1px;
  }
  ::placeholder {
    color: var(--shoal-muted);
  }
  textarea {
    resize: vertical;
    tab-size: 4;
  }
  input:is([type='checkbox'], [type='radio']) {
    flex: none;
    width: 16px;
    min-height: 16px;
    margin: 0;
    outline-offset: 2px;
  }
  input[type='range'] {
    padding: 0;
  }
  input[type='color'] {
    flex: none;
    width: 34px;
    height: 30px;
    padding: 3px;
  }
  input.unset::-webkit-color-swatch {
    opacity: 0.08;
  }

  .form {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr);
    align-content: start;
    gap: 10px 16px;
  }
  .form > h3 {
    grid-column: 1 / -1;
    padding-bottom: 4px;
    border-bottom: 1px solid var(--shoal-border);
  }
  .form > h3:not(:first-child) {
    margin-top: 10px;
  }
  .form > details {
    grid-column: 1 / -1;
  }
  .form summary {
    color: var(--shoal-muted);
    font-weight: 600;
    cursor: pointer;
  }
  .form summary + .form {
    margin-top: 10px;
  }
  .field {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    row-gap: 3px;
  }
  .field > label {
    padding-top: 6px;
  }
  .field > .hint {
    grid-column: 2;
  }
  .field.switch {
    grid-template-columns: auto 1fr;
    align-items: center;
    column-gap: 8px;
  }
  .field.switch > label {
    padding: 0;
  }
  .field.wide {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  .control {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .control > :where(input, select, textarea) {
    flex: 1;
    width: 100%;
  }
  .control > input[type='number'] {
    flex: none;
    width: 84px;
  }
  .list-control {
    overflow-x: auto;
  }
  .list-control table {
    width: 100%;
    margin-bottom: 6px;
    border-collapse: collapse;
  }
  .list-control th {
    padding: 2px 4px;
    color: var(--shoal-muted);
    font-size: 12px;
    font-weight: 500;
    text-align: left;
  }
  .list-control td {
    padding: 2px;
  }
  .list-control td.narrow {
    width: 1px;
  }
  .list-control .control {
    justify-content: center;
  }
  .list-control td:not(.narrow) .control {
    min-width: 90px;
  }
  .list-control input[type='number'] {
    width: 58px;
  }
  .list-control .wrapping {
    tbody tr {
      position: relative;
      display: flex;
      flex-wrap: wrap;
      gap: 4px 12px;
      padding: 8px 32px;
      border-bottom: 1px solid var(--shoal-border);
    }
    tbody td {
      display: flex;
      flex: 1 1 200px;
      align-items: center;
      gap: 6px;
      padding: 0;
    }
    tbody td.narrow {
      flex: none;
      width: auto;
    }
    td:not(.narrow) .control {
      flex: 1;
    }
    td:first-child {
      position: absolute;
      left: 0;
    }
    td:last-child {
      position: absolute;
      right: 0;
    }
    td > label {
      color: var(--shoal-muted);
      font-size: 12px;
      white-space: nowrap;
    }
  }
  .grip {
    color: var(--shoal-muted);
    cursor: grab;
  }

  .tree {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
    outline: 0;
    user-select: none;
  }
  .tree::before {
    display: block;
    height: calc(var(--rows-height) + var(--row-height));
    content: '';
  }
  .tree:focus-visible:not([aria-activedescendant]),
  .tree:focus-visible .tree-row[data-cursor],
  .tree-row[data-drop='inside'] {
    box-shadow: inset 0 0 0 1.5px var(--shoal-accent);
  }
  .tree-row {
    position: absolute;
    inset-inline: 4px;
    display: flex;
    align-items: center;
    gap: 5px;
    height: var(--row-height);
    padding-right: 8px;
    border-radius: 5px;
    white-space: nowrap;
    cursor: default;
  }
  .tree-row:hover {
    background: var(--shoal-hover);
  }
  .tree-row[aria-selected='true'],
  .tree-row[data-drop='inside'] {
    background: var(--shoal-selected);
  }
  .tree-row[data-drop='before'] {
    box-shadow: 0 -2px var(--shoal-accent);
  }
  .tree-row[data-drop='after'] {
    box-shadow: 0 2px var(--shoal-accent);
  }
  .tree-row > .icon {
    color: var(--shoal-muted);
  }
  .tree-row > span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  ${['accent', 'success', 'warning', 'danger', 'muted']
    .map((color) => `[data-color='${color}'] > :is(.label, .file-badge) { color: var(--shoal-${color}) }`)
    .join('\n')}
  /* A tab's badge is drawn, not written, so that all the text in a tab is part of its name. */
  .file-badge::after {
    content: attr(data-badge);
  }
  .file-badge {
    flex: none;
    margin-left: auto;
    font-size: 11px;
    font-weight: 600;
  }
  .tree-row > .detail {
    flex: 1;
    color: var(--shoal-muted);
    font-size: 12px;
    text-align: right;
  }
`;
