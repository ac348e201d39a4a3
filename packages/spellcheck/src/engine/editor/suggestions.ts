import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, showTooltip, type Tooltip } from '@codemirror/view';

/** An entry of the menu. One without `run` is only a remark. */
export interface Choice {
  readonly title: string;
  readonly run?: () => void;
}

const setMenu = StateEffect.define<Tooltip | null>();

const menuField = StateField.define<Tooltip | null>({
  create: () => null,
  update(menu, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(setMenu)) return effect.value;
    return docChanged || selection ? null : menu;
  },
  provide: (field) => showTooltip.from(field),
});

function drawMenu(view: EditorView, choices: readonly Choice[]): HTMLElement {
  const { ownerDocument } = view.dom;
  const menu = Object.assign(ownerDocument.createElement('div'), {
    className: 'cm-spelling-menu',
    role: 'menu',
    ariaLabel: view.state.phrase('Spelling'),
  });
  const items = choices.map(({ title, run }) => {
    const item = ownerDocument.createElement('div');
    Object.assign(item, { textContent: title, role: 'menuitem', tabIndex: -1, ariaDisabled: String(!run) });
    item.addEventListener('pointermove', () => item.focus());
    item.addEventListener('click', () => {
      view.focus();
      run?.();
    });
    return item;
  });
  menu.append(...items);
  menu.addEventListener('keydown', (event) => {
    const index = items.findIndex((item) => item === event.target);
    if (event.key === 'ArrowDown') items[(index + 1) % items.length]!.focus();
    else if (event.key === 'ArrowUp') items.at(index - 1)!.focus();
    else if (event.key === 'Enter' || event.key === ' ') items[index]?.click();
    else if (event.key === 'Escape' || event.key === 'Tab') view.focus();
    else return;
    event.preventDefault();
  });
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    if (items.some((item) => item === relatedTarget)) return;
    // Focus also leaves while an update removes the menu, and no other update may start inside that one.
    queueMicrotask(() => menu.isConnected && view.dispatch({ effects: setMenu.of(null) }));
  });
  return menu;
}

/** Opens a menu below a position and gives it the focus. It closes when it loses the focus. */
export function showSuggestions(view: EditorView, position: number, choices: readonly Choice[]): void {
  const dom = drawMenu(view, choices);
  view.dispatch({ effects: setMenu.of({ pos: position, create: () => ({ dom, offset: { x: 0, y: 4 } }) }) });
  (dom.firstElementChild as HTMLElement).focus({ preventScroll: true });
}

/** What `showSuggestions` needs in the editor. */
export const suggestionMenu: Extension = [
  menuField,
  EditorView.baseTheme({
    '.cm-spelling-menu': { padding: '4px 0', minWidth: '10em', font: 'menu', borderRadius: '4px' },
    '.cm-spelling-menu > div': { padding: '3px 12px', cursor: 'default', outline: 'none' },
    '.cm-spelling-menu > :focus': { background: '#1a66c2', color: 'white' },
    '.cm-spelling-menu > [aria-disabled=true]': { opacity: '0.6' },
  }),
];
