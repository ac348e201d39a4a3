const css = String.raw;

export const windowStyles: string = css`
  :host {
    all: initial;
    color-scheme: light dark;
    display: block;
    height: 100%;
  }
  :host > div {
    height: 100%;
  }
  .window {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow: clip;
    outline: 0;
    container: window / inline-size;
    background: var(--shoal-surface);
  }
  .spacer {
    flex: 1;
  }

  .title-row {
    display: flex;
    align-items: start;
    padding: 4px 8px 0 0;
  }
  .logo {
    display: grid;
    flex: none;
    place-items: center;
    width: 44px;
    height: 28px;
    color: var(--shoal-accent);
  }
  .logo .icon {
    width: 20px;
    height: 20px;
  }
  .menu-bar,
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
  }
  .toolbar-row {
    padding: 3px 8px 4px;
    border-bottom: 1px solid var(--shoal-border);
  }
  .divider {
    width: 1px;
    height: 18px;
    margin: 0 5px;
    background: var(--shoal-border-strong);
  }
  .further-bars {
    display: flex;
    flex-wrap: wrap;
    column-gap: 8px;
  }
  .further-bars:not(:empty) {
    padding: 2px 6px;
    border-bottom: 1px solid var(--shoal-border);
  }
  .further-bars > * + * {
    padding-left: 8px;
    border-left: 1px solid var(--shoal-border-strong);
  }

  .middle {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .centre {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    background: var(--shoal-background);
  }
  .rail {
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: center;
    gap: 4px;
    width: 44px;
    padding: 6px 0;
    border-right: 1px solid var(--shoal-border);
    color: var(--shoal-muted);
  }
  .rail .icon-button {
    width: 34px;
    height: 34px;
  }
  .rail .icon {
    width: 19px;
    height: 19px;
  }

  .dock {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--shoal-surface);
  }
  .dock[data-dock='side'] {
    max-width: 45%;
    border-right: 1px solid var(--shoal-border);
  }
  .dock[data-dock='right'] {
    max-width: 60%;
    border-left: 1px solid var(--shoal-border);
  }
  /* With both docks open, a third of the window is left for the text. */
  @container window (width < 1000px) {
    :has(> .dock[data-dock='right']:not([hidden])) > .dock[data-dock='side'] {
      max-width: 24%;
    }
    .dock[data-dock='right'] {
      max-width: 36%;
    }
  }
  /* Too narrow for columns: the docks go above and below the text. */
  @container window (width < 560px) {
    .middle {
      flex-direction: column;
    }
    .middle:has(> .rail:not([hidden])) {
      padding-left: 44px;
    }
    .rail {
      position: absolute;
      inset: 0 auto 0 0;
    }
    .centre {
      min-height: 0;
    }
    .window .middle > .dock[data-dock]:not([hidden]) {
      max-width: none;
      max-height: 32%;
      border: 0;
      box-shadow: 0 0 0 1px var(--shoal-border);
    }
    .middle > .dock > .splitter {
      display: none;
    }
  }
  .dock[data-dock='bottom'] {
    max-height: 70%;
    border-top: 1px solid var(--shoal-border);
  }
  .dock-header {
    display: flex;
    flex: none;
    align-items: center;
    min-height: 36px;
    padding: 0 6px;
  }
  .dock-header .icon-button {
    color: var(--shoal-muted);
  }
  .dock-title {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 2px;
  }
  .dock-title h2 {
    padding-left: 6px;
    color: var(--shoal-muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .panel {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    overflow: auto;
  }
  .panel-filter {
    flex: none;
    margin: 0 8px 6px;
  }
  .filter-note {
    margin: 0 12px 6px;
  }
  .filter-note:empty {
    margin: 0;
  }
  .top-panels > .panel {
    overflow: visible;
    border-bottom: 1px solid var(--shoal-border);
  }
  .splitter {
    position: absolute;
    z-index: 3;
    touch-action: none;
  }
  .splitter:is(:hover, :focus-visible) {
    outline: 0;
    background: var(--shoal-accent);
    transition: background 0s 0.15s;
  }
  [data-dock='side'] > .splitter {
    inset: 0 -3px 0 auto;
    width: 5px;
    cursor: col-resize;
  }
  [data-dock='right'] > .splitter {
    inset: 0 auto 0 -3px;
    width: 5px;
    cursor: col-resize;
  }
  [data-dock='bottom'] > .splitter {
    inset: -3px 0 auto;
    height: 5px;
    cursor: row-resize;
  }

  .tab-row {
    display: flex;
    align-items: center;
    background: var(--shoal-surface);
    box-shadow: inset 0 -1px var(--shoal-border);
  }
  .tab-row > .icon-button {
    flex: none;
    margin: 0 4px;
    color: var(--shoal-muted);
  }
  .tabs {
    position: relative;
    display: flex;
    flex: 1;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .tab {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 36px;
    padding: 0 6px 0 14px;
    border-right: 1px solid var(--shoal-border);
    color: var(--shoal-muted);
    white-space: nowrap;
    cursor: default;
    user-select: none;
  }
  .tab > span {
    max-width: 220px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .tab:hover {
    color: var(--shoal-text);
  }
  .tab[aria-selected='true'] {
    background: var(--shoal-background);
    color: var(--shoal-text);
    box-shadow: inset 0 2px var(--shoal-accent);
  }
  .tab-close {
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    border-radius: 4px;
  }
  .tab-close:hover {
    background: var(--shoal-hover);
  }
  .tab-close .icon {
    width: 14px;
    height: 14px;
  }
  .tab:not(:hover, [aria-selected='true']) .icon,
  .tab[data-modified] .tab-close:not(:hover) .icon {
    display: none;
  }
  .tab[data-modified] .tab-close:not(:hover)::before {
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--shoal-accent);
    content: '';
  }

  .editor {
    position: absolute;
    inset: 0;
  }
  .viewer {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
    outline: 0;
  }
  .viewer-bar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    padding: 4px 12px 4px 8px;
    border-bottom: 1px solid var(--shoal-border);
  }
  .viewer-bar > .hint {
    padding-left: 8px;
  }
  .welcome {
    display: grid;
    flex: 1;
    place-content: safe center;
    gap: 2px;
    min-height: 0;
    overflow: auto;
  }
  .welcome > .icon {
    justify-self: center;
    width: 72px;
    height: 72px;
    margin-bottom: 16px;
    color: var(--shoal-border-strong);
    stroke-width: 1;
  }
  .welcome > h2 {
    font-size: 16px;
    font-weight: 600;
    text-align: center;
  }
  .welcome > p {
    margin-bottom: 16px;
    text-align: center;
  }
  .welcome > button {
    justify-content: space-between;
    gap: 48px;
  }

  .status-bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    padding: 0 6px;
    overflow-x: auto;
    border-top: 1px solid var(--shoal-border);
    color: var(--shoal-muted);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    min-height: 27px;
    scrollbar-width: none;
  }
  .status-bar > span {
    padding: 0 9px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .status-bar > button {
    min-height: 24px;
  }

  .key-editor .tree {
    border: 1px solid var(--shoal-border-strong);
    border-radius: 6px;
    background: var(--shoal-background);
  }
  .key-editor {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 8px;
    min-height: 240px;
  }

  .preferences {
    display: flex;
    flex: 1 1 0;
    min-height: 0;
    border-bottom: 1px solid var(--shoal-border);
  }
  .preference-pages {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 180px;
    padding: 8px;
    overflow: auto;
    border-right: 1px solid var(--shoal-border);
    background: var(--shoal-surface);
  }
  .preference-pages > button {
    justify-content: start;
    min-height: 30px;
  }
  .preference-page {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 18px;
    min-width: 0;
    padding: 18px;
    overflow: auto;
  }
  .preference-page > .filled {
    flex: 1 0 auto;
  }
  @media (width < 640px) {
    .preferences {
      flex-direction: column;
    }
    .preference-pages {
      flex-direction: row;
      width: auto;
      border-right: 0;
      border-bottom: 1px solid var(--shoal-border);
    }
  }

  .plugins {
    flex: 1;
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  .plugins > li {
    display: grid;
    gap: 2px;
    padding: 8px 12px;
    border-top: 1px solid var(--shoal-border);
    overflow-wrap: anywhere;
  }
  .plugin-head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
  .plugin-state::before {
    display: inline-block;
    width: 7px;
    height: 7px;
    margin-right: 6px;
    border-radius: 50%;
    background: var(--shoal-border-strong);
    content: '';
  }
  [data-state='active'] > .plugin-state::before {
    background: var(--shoal-success);
  }
  [data-state='failed'] > .plugin-state::before {
    background: var(--shoal-danger);
  }
  [data-state='skipped'] > .plugin-state::before {
    background: var(--shoal-warning);
  }
`;
