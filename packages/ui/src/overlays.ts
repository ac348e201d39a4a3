export { createDialogs } from './overlays/dialogs.js';
export { NoticeStack } from './overlays/notice-stack.js';
export { Overlays } from './overlays/overlays.js';
export { overlayStyles } from './styles/overlays.js';
