import type { Dispose, Subscribe } from '@shoal/core';
import { mount, moveFocus, useChanges } from '@shoal/ui';
import { Fragment, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { dropTarget, PopUp, ToolButton } from './buttons.js';
import { quickButtons, quickTab, shownTab, type ToolbarModel } from '../plugin/toolbar/model.js';

function ButtonRow({ model, tab }: { model: ToolbarModel; tab: string }): VNode {
  const buttons =
    tab === quickTab
      ? quickButtons(model)
      : model.buttons.items.filter((button) => button.tab === tab && model.registry.get(button.command));
  const places = buttons.filter(
    (button) => !button.popUp || button === buttons.find(({ popUp }) => popUp === button.popUp),
  );
  return (
    <div
      class="html-buttons"
      role="toolbar"
      aria-label={tab}
      onKeyDown={(event) => moveFocus(event, ':scope > button')}
      {...(tab === quickTab && dropTarget(model))}
    >
      {places.length === 0 && <span class="hint">Right-click any button of the other tabs to add it here.</span>}
      {places.map((button, index) => (
        <Fragment key={button.popUp ?? button.command}>
          {index > 0 && button.group !== places[index - 1]!.group && <span class="divider" />}
          {button.popUp ? (
            <PopUp
              model={model}
              members={buttons.filter(({ popUp }) => popUp === button.popUp)}
              isTabStop={index === 0}
            />
          ) : (
            <ToolButton model={model} button={button} isTabStop={index === 0} />
          )}
        </Fragment>
      ))}
    </div>
  );
}

function Toolbar({ model }: { model: ToolbarModel }): VNode {
  const { buttons, documents, preferences, registry, savedState } = model;
  // Typing must not redraw the toolbar.
  const onDocumentSwitch = useMemo<Subscribe>(
    () => (listener) => documents.onChange(({ kind }) => kind !== 'transaction' && listener()),
    [documents],
  );
  useChanges(buttons.onChange, model.onCommandsChange, preferences.onChange, savedState.onChange, onDocumentSwitch);
  const tabs = [
    ...new Set([quickTab, ...buttons.items.flatMap(({ tab, command }) => (registry.get(command) ? tab : []))]),
  ];
  const current = tabs.find((tab) => tab === savedState.get(shownTab)) ?? tabs[1] ?? quickTab;
  return (
    <>
      <div
        class="html-tabs"
        role="tablist"
        aria-label="HTML toolbar"
        onKeyDown={(event) => moveFocus(event, 'button')?.click()}
      >
        {tabs.map((tab) => (
          <button
            key={tab}
            class="flat-button"
            role="tab"
            aria-selected={tab === current}
            tabIndex={tab === current ? 0 : -1}
            // A click leaves the focus in the text.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => void savedState.set(shownTab, tab)}
            {...(tab === quickTab && dropTarget(model))}
          >
            {tab}
          </button>
        ))}
      </div>
      <ButtonRow key={current} model={model} tab={current} />
    </>
  );
}

export function renderToolbar(element: HTMLElement, model: ToolbarModel): Dispose {
  return mount(element, <Toolbar model={model} />);
}
