const css = String.raw;

/** The colours and fonts of a shell's outermost element, which has the class `shell`. */
export const shellStyles: string = css`
  .shell {
    --shoal-background: light-dark(#ffffff, #171b21);
    --shoal-surface: light-dark(#f5f7f9, #1d222a);
    --shoal-raised: light-dark(#ffffff, #252b35);
    --shoal-text: light-dark(#1d2530, #dbe1ea);
    --shoal-muted: light-dark(#566271, #9faaba);
    --shoal-border: light-dark(#e1e6ec, #2f3742);
    --shoal-border-strong: light-dark(#c6ced8, #485260);
    --shoal-hover: light-dark(#1d253010, #ffffff12);
    --shoal-selected: light-dark(#dfecfb, #233a55);
    --shoal-accent: light-dark(#0b62c4, #74b6ff);
    --shoal-on-accent: light-dark(#ffffff, #0c1826);
    --shoal-danger: light-dark(#bd2530, #ff8e8e);
    --shoal-warning: light-dark(#8f5b00, #edbb5a);
    --shoal-success: light-dark(#177a42, #63cf8e);
    --shoal-active-line: light-dark(#0b62c408, #ffffff08);
    --shoal-text-selection: light-dark(#cfe4fc, #263f5e);
    --shoal-match: light-dark(#f0c23c40, #f0c23c2c);
    --shoal-shadow: 0 8px 28px light-dark(#1d253029, #00000080);
    --shoal-monospace: 'JetBrains Mono', ui-monospace, 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
    color: var(--shoal-text);
    color-scheme: light;
    font:
      13px / 1.4 Inter,
      system-ui,
      sans-serif;
  }
  .shell[data-theme='dark'] {
    color-scheme: dark;
  }
`;
