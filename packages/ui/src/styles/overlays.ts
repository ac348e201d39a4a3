const css = String.raw;

/** Menus, dialogs and notifications. */
export const overlayStyles: string = css`
  .menu,
  dialog,
  .notice {
    border: 1px solid var(--shoal-border);
    border-radius: 10px;
    background: var(--shoal-raised);
    color: inherit;
    box-shadow: var(--shoal-shadow);
  }
  .menu {
    position: fixed;
    inset: auto;
    min-width: 200px;
    max-width: min(480px, 100vw - 8px);
    max-height: calc(100vh - 8px);
    margin: 0;
    padding: 4px;
    overflow: hidden auto;
    user-select: none;
  }
  .menu > hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--shoal-border);
  }
  .menu-item {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 28px;
    padding: 0 8px;
    border-radius: 6px;
    outline: 0;
    white-space: nowrap;
    cursor: default;
  }
  .menu-item > span {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .menu-item > kbd {
    margin-left: 24px;
  }
  kbd[data-key]::before {
    content: attr(data-key);
  }
  .menu-item > .icon {
    color: var(--shoal-muted);
  }
  .menu-item:is(:focus, [aria-expanded='true'], [aria-selected='true']) {
    background: var(--shoal-selected);
  }
  .menu-item[aria-disabled='true'] > * {
    opacity: 0.45;
  }
  .menu-item[aria-disabled='true']:focus,
  .picker-list > :hover {
    background: var(--shoal-hover);
  }

  dialog {
    flex-direction: column;
    width: 560px;
    max-width: calc(100vw - 24px);
    max-height: calc(100vh - 48px);
    padding: 0;
    overflow: clip;
  }
  dialog[open] {
    display: flex;
  }
  dialog::backdrop {
    background: #0b101859;
  }
  dialog:not(:modal) {
    position: absolute;
    inset: 120px 24px auto auto;
    z-index: 10;
    max-width: calc(100% - 48px);
    max-height: calc(100% - 150px);
  }
  dialog[data-size='small'] {
    width: 440px;
  }
  dialog[data-size='large'] {
    width: 960px;
    height: 660px;
  }
  dialog[data-size='picker'] {
    width: 600px;
    margin-top: 64px;
  }
  dialog[data-size='picker']::backdrop {
    background: none;
  }
  .dialog-title {
    display: flex;
    flex: none;
    align-items: center;
    padding-right: 10px;
  }
  .dialog-title h2 {
    flex: 1;
    padding: 14px 18px 12px;
    font-size: 15px;
    font-weight: 600;
    overflow-wrap: anywhere;
    cursor: move;
    user-select: none;
    touch-action: none;
  }
  .dialog-content,
  .dialog-content > form {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }
  .dialog-body {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: 12px;
    min-height: 0;
    padding: 4px 18px;
    overflow: auto;
  }
  .dialog-body.custom {
    padding-bottom: 16px;
  }
  .dialog-body.custom > .filled {
    flex-basis: auto;
  }
  [data-size='large'] > .dialog-content > .dialog-body {
    padding: 0;
    border-top: 1px solid var(--shoal-border);
  }
  .message {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .buttons {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 8px;
    padding: 14px 18px;
  }
  .buttons > p {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .buttons > button {
    min-width: 76px;
  }
  .preview {
    flex: none;
    min-height: 40px;
    max-height: 30vh;
    margin: 10px 18px 0;
    padding: 10px;
    overflow: auto;
    border: 1px solid var(--shoal-border);
    border-radius: 6px;
    background: var(--shoal-surface);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    tab-size: 4;
  }

  [data-size='picker'] input {
    flex: none;
    height: 44px;
    padding: 0 14px;
    border: 0;
    border-bottom: 1px solid var(--shoal-border);
    border-radius: 0;
    outline: 0;
    background: none;
    font-size: 14px;
  }
  .picker-list {
    max-height: 372px;
    padding: 4px;
    overflow: hidden auto;
  }
  .picker-list .hint {
    margin-left: 6px;
  }
  .chooser {
    gap: 8px;
  }
  .chooser .tree {
    border: 1px solid var(--shoal-border-strong);
    border-radius: 6px;
    background: var(--shoal-background);
    flex: 0 1 290px;
  }
  .notices {
    position: absolute;
    right: 14px;
    bottom: 40px;
    z-index: 20;
    display: grid;
    gap: 8px;
    width: min(400px, 100% - 28px);
  }
  .notice {
    display: flex;
    align-items: start;
    gap: 10px;
    padding: 6px 6px 6px 14px;
  }
  .notice > .icon {
    margin-top: 6px;
    color: var(--shoal-accent);
  }
  .notice[data-kind='warning'] > .icon {
    color: var(--shoal-warning);
  }
  .notice[data-kind='error'] > .icon {
    color: var(--shoal-danger);
  }
  .notice-body {
    display: grid;
    flex: 1;
    gap: 6px;
    max-height: 30vh;
    padding: 5px 6px 5px 0;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .notice .buttons {
    justify-content: start;
    padding: 2px 0;
  }
  .notice progress {
    width: 100%;
    accent-color: var(--shoal-accent);
  }
  @media (prefers-reduced-motion: no-preference) {
    .notice[data-kind='progress'] > .icon {
      animation: spin 1s linear infinite;
    }
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;
