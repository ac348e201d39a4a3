import type { Problems } from '@shoal/check/extend';
import type {
  ChildProcesses,
  Dialogs,
  Documents,
  Files,
  FolderTrust,
  Host,
  Notifications,
  Workbench,
} from '@shoal/core';
import type { FileEdits } from '@shoal/documents/extend';

/** What the parts of the plugin work with. A static page has no programs, and so nothing to trust. */
export interface Services {
  readonly host: Host;
  readonly files: Files;
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly workbench: Workbench;
  readonly programs: { readonly childProcesses: ChildProcesses; readonly trust: FolderTrust } | undefined;
  readonly problems: Problems | undefined;
  readonly fileEdits: FileEdits | undefined;
}
