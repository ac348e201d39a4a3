// Nothing that this entry reaches may import Preact: an embedded editor loads it at start-up.
export { connectShell } from './shell/connect-shell.js';
export { EditorPane } from './shell/editor-pane.js';
export { focusInside } from './shell/focus.js';
export { runBinding } from './shell/keyboard.js';
export { bindingsInForce, keyOf, userKeys, type UserKeys } from './shell/keymap.js';
export { menuEntries, showMenu } from './shell/menu-entries.js';
export { editorTheme } from './styles/editor-theme.js';
export { typeOverSelection } from './shell/typing.js';
export { Shell, type ShellServices } from './shell/shell.js';
