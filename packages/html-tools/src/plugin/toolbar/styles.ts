const css = String.raw;

export const toolbarStyles: string = css`
  .html-tabs,
  .html-buttons {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    padding: 2px 6px;
  }
  .html-tabs {
    padding-bottom: 0;
  }
  .html-tabs > .flat-button {
    min-height: 24px;
    padding: 0 8px;
    font-size: 12px;
  }
  .html-buttons {
    container-type: inline-size;
    min-height: 32px;
  }
  .html-buttons > .hint {
    padding-left: 8px;
  }
  .html-buttons > .divider {
    flex: none;
  }
  /* Where the buttons wrap, the dividers would cost another row. */
  @container (max-width: 480px) {
    .html-buttons > .divider {
      display: none;
    }
  }
  .html-buttons > .flat-button {
    gap: 2px;
    padding: 0 6px;
  }
  .html-buttons .html-pop-up {
    min-width: 150px;
  }
  .html-pop-up > .flat-button {
    display: flex;
    justify-content: start;
    width: 100%;
  }
`;
