const css = String.raw;

export const splitStyles: string = css`
  /* One grid holds both halves, so that the bars can run under the tabs of both. */
  .halves {
    position: relative;
    display: grid;
    flex: 1;
    grid-template: 'tabs' auto 'bars' auto 'body' minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
  .halves[data-split='row'] {
    grid-template:
      'tabs tabs2' auto 'bars bars' auto 'body body2' minmax(0, 1fr)
      / minmax(0, var(--first)) minmax(0, var(--second));
  }
  .halves[data-split='column'] {
    grid-template:
      'tabs' auto 'bars' auto 'body' minmax(0, var(--first)) 'tabs2' auto 'body2' minmax(0, var(--second))
      / minmax(0, 1fr);
  }
  .bars {
    grid-area: bars;
  }
  .half {
    display: contents;
  }
  .half > .tab-row {
    grid-area: tabs;
  }
  .half-body {
    position: relative;
    display: flex;
    flex-direction: column;
    grid-area: body;
    overflow: clip;
  }
  .half[data-second] > .tab-row {
    grid-area: tabs2;
  }
  .half[data-second] > .half-body {
    grid-area: body2;
  }
  [data-split='row'] > [data-second] > * {
    border-left: 1px solid var(--shoal-border-strong);
  }
  [data-split='column'] > [data-second] > .tab-row {
    border-top: 1px solid var(--shoal-border-strong);
  }
  [data-split='row'] > .splitter {
    grid-area: body2;
    inset: 0 auto 0 -2px;
    width: 5px;
    cursor: col-resize;
  }
  [data-split='column'] > .splitter {
    grid-area: tabs2;
    inset: -2px 0 auto;
    height: 5px;
    cursor: row-resize;
  }
  .half:not([data-focused]) .tab[aria-selected='true'] {
    color: var(--shoal-muted);
    box-shadow: none;
  }
  /* The selection in the state is the other half's. */
  .editor[data-passive] :is(.cm-selectionLayer, .cm-cursorLayer, .cm-tooltip:not(.cm-tooltip-hover)) {
    display: none;
  }
  .editor[data-passive] .cm-editor :is(.cm-activeLine, .cm-activeLineGutter) {
    background: none;
    color: inherit;
  }

  .drop-zone {
    position: absolute;
    inset: 0;
    z-index: 4;
  }
  .drop-zone[data-edge='row'] {
    left: 60%;
  }
  .drop-zone[data-edge='column'] {
    top: 60%;
  }
  .drop-zone[data-over] {
    background: color-mix(in srgb, var(--shoal-accent) 14%, transparent);
    box-shadow: inset 0 0 0 2px var(--shoal-accent);
  }

  /* Inside the text's area, notices cover no panel. The padding is room for their shadows. */
  .window .halves > .notices {
    right: 0;
    bottom: 0;
    width: min(428px, 100%);
    max-height: 100%;
    padding: 14px;
    overflow: auto;
    pointer-events: none;
  }
  .halves > .notices > .notice {
    box-shadow: 0 2px 10px light-dark(#1d253029, #00000080);
    pointer-events: auto;
  }
`;
