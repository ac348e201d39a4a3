import { panels, type Dialogs, type Panel } from '@shoal/core';
import { controlStyles, Filled, IconButton, mount, useChanges } from '@shoal/ui';
import { createDialogs, Overlays, overlayStyles } from '@shoal/ui/overlays';
import { X } from 'lucide';
import type { VNode } from 'preact';
import type { EmbeddedShell } from './embedded-shell.js';

const css = String.raw;

const partStyles = css`
  .panel {
    display: flex;
    flex: none;
    flex-direction: column;
    order: -1;
    border-bottom: 1px solid var(--shoal-border);
    background: var(--shoal-surface);
  }
  .panel:not([data-location='top']) {
    flex: 0 1 240px;
    order: 0;
    height: 240px;
    min-height: 0;
    overflow: auto;
    border-top: 1px solid var(--shoal-border);
    border-bottom: 0;
  }
  .panel > header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 2px 4px 2px 10px;
  }
  .panel-filter {
    margin: 0 8px 6px;
  }
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
  }
  /* The editor may be only one line high, so these do not lie on top of it. */
  dialog:not(:modal) {
    position: fixed;
    top: 24px;
    max-height: calc(100% - 48px);
  }
  .notices {
    position: static;
    gap: 0;
    width: auto;
  }
  .notice {
    border-width: 1px 0 0;
    border-radius: 0;
    background: var(--shoal-surface);
    box-shadow: none;
  }
  @media (pointer: coarse) {
    .menu-item {
      height: 40px;
    }
    input,
    select,
    textarea {
      font-size: 16px;
    }
  }
`;

function PanelView({ shell, panel }: { shell: EmbeddedShell; panel: Panel }): VNode | null {
  if (panel.location === 'top' && shell.ask(panels, panel, () => panel.applies?.()) === false) return null;
  function hide(): void {
    shell.setPanelVisible(panel.id, false);
    shell.focusText();
  }
  return (
    <section class="panel" aria-label={panel.title} data-panel={panel.id} data-location={panel.location}>
      {panel.location !== 'top' && (
        <header>
          <h3>{panel.title}</h3>
          <IconButton icon={X} title={`Hide ${panel.title}`} onClick={hide} />
        </header>
      )}
      <Filled render={panel.render} owner={shell.context.contributions(panels).ownerOf(panel) ?? panel.id} />
    </section>
  );
}

function Parts({ shell }: { shell: EmbeddedShell }): VNode {
  useChanges(shell.redraws.subscribe);
  const shown = shell.itemsOf(panels).filter(({ id }) => shell.isPanelVisible(id));
  return (
    <>
      {shown.map((panel) => (
        <PanelView key={panel.id} shell={shell} panel={panel} />
      ))}
      <Overlays shell={shell} />
    </>
  );
}

/** Draws all that lies around and above the text from now on, and gives the shell's dialogs. */
export function drawParts(shell: EmbeddedShell): Dialogs {
  const holder = shell.frame.appendChild(document.createElement('div'));
  holder.style.display = 'contents';
  shell.addStyles(controlStyles, overlayStyles, partStyles);
  shell.context.contributions(panels).onChange(shell.refresh);
  shell.context.onDispose(mount(holder, <Parts shell={shell} />));
  return createDialogs(shell);
}
