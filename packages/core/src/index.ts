export { override, type Contributions, type Expectation, type Override } from './kernel/contributions.js';
export { codedError, codeOf, messageOf } from './kernel/errors.js';
export type {} from './kernel/decorated-classes.js';
export * from './kernel/events.js';
export * from './kernel/kernel.js';
export {
  CurrentPlugin,
  definePlugin,
  type Plugin,
  type PluginContext,
  type PluginDefinition,
  type PluginManifest,
  type PluginSet,
} from './kernel/plugin.js';
export * from './kernel/providers.js';
export type { PluginState } from './kernel/registry.js';
export type { Shape } from './kernel/shapes.js';
export * from './kernel/tokens.js';

export * from './contracts/child-processes.js';
export * from './contracts/command-line.js';
export * from './contracts/commands.js';
export * from './contracts/dialogs.js';
export * from './contracts/document-services.js';
export * from './contracts/documents.js';
export * from './contracts/fields.js';
export * from './contracts/file-decorations.js';
export * from './contracts/folder-trust.js';
export * from './contracts/foreign-files.js';
export * from './contracts/host.js';
export * from './contracts/images.js';
export * from './contracts/journals.js';
export * from './contracts/languages.js';
export * from './contracts/plugin-storage.js';
export * from './contracts/node-sides.js';
export * from './contracts/preferences.js';
export * from './contracts/processes.js';
export type * from './contracts/text-change.js';
export * from './contracts/projects.js';
export * from './contracts/startup.js';
export * from './contracts/themes.js';
export * from './contracts/viewers.js';
export * from './contracts/window.js';
