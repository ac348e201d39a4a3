import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';
import type { TextDocument } from './documents.js';
import type { Render } from './window.js';

/** A tab that is not a text document. */
export interface ViewerTab {
  /** Stays the same for as long as the tab is open. */
  readonly id: string;
  /** The id of its {@link Viewer}. */
  readonly viewer: string;
  /** The file that it shows, if it shows one. */
  readonly path: string | undefined;
  readonly name: string;
  /** JSON of the viewer's own. It comes back with the session, so unsaved changes belong here too. */
  readonly state: unknown;
  /** Whether there is something to save. */
  readonly modified: boolean;
  /** Whether `File › Save` applies: the tab is `modified`, or its content has a `save`. */
  readonly canSave: boolean;
  update(this: void, change: { readonly name?: string; readonly state?: unknown; readonly modified?: boolean }): void;
}

/** What a viewer keeps for one tab, from when the tab is first shown until it closes. */
export interface ViewerContent {
  /** Draws the tab. It is called each time that the tab comes into view, once for each place that shows it. */
  readonly render: Render;
  /** Run by `File › Save`. Once it has succeeded, the tab is no longer `modified`. */
  save?(): void | Promise<void>;
  dispose?(): void;
}

/** A kind of tab. */
export interface Viewer {
  /** Unique and stable, since tabs are stored by it. */
  readonly id: string;
  /** Its name under "Open with". */
  readonly title: string;
  /** The files that it can show, as name endings with their dots, in any letter case. */
  readonly extensions?: readonly string[];
  /** Its files open as text, and it is only offered under "Open with". */
  readonly secondary?: boolean;
  /** Of two viewers for one file, the lower rank wins. */
  readonly rank?: number;
  open(tab: ViewerTab): ViewerContent | Promise<ViewerContent>;
}

/** The kinds of tab beside text. */
export const viewers: ExtensionPoint<Viewer> = defineExtensionPoint('shoal.viewers', {
  id: 'string',
  title: 'string',
  open: 'function',
});

/** What a new tab shows. */
export interface ViewerInput {
  readonly path?: string | undefined;
  /** The default is the file's name, or else the viewer's title. */
  readonly name?: string | undefined;
  readonly state?: unknown;
}

/** The open viewer tabs. Like {@link Documents}, it asks no questions: the `file.*` commands do that. */
export interface Viewers {
  readonly tabs: readonly ViewerTab[];
  /** The tab in front, unless that is a document. While there is one, `Documents.active` is `undefined`. */
  readonly active: ViewerTab | undefined;
  readonly onChange: Subscribe;
  /** The viewers that can show a file, best first. */
  forFile(path: string): readonly Viewer[];
  /** Brings a tab to the front. A viewer has one tab for each file; without a `path`, each call makes a new one. */
  open(viewer: string, input?: ViewerInput): ViewerTab;
  activate(tab: ViewerTab): void;
  /** What the tab's viewer made for it, which is made on the first call. An error names the viewer's plugin. */
  contentOf(tab: ViewerTab): Promise<ViewerContent>;
  /** Saves a tab. A failure changes nothing. */
  save(tab: ViewerTab): Promise<void>;
  /** Closes a tab, saved or not. */
  close(tab: ViewerTab): void;
}

/** The token of the {@link Viewers} service. It is missing where there are no tabs. */
export const Viewers: ServiceToken<Viewers> = defineService('shoal.viewerTabs');

/** One side of a comparison: a fixed text, a file as it is on disk, or an open document, which can be edited there. */
export type ComparedText = { readonly label: string } & (
  { readonly text: string } | { readonly path: string } | { readonly document: TextDocument }
);

/** Two texts to show side by side. */
export interface Comparison {
  /** The name of the tab. A comparison takes the place of an open one with the same title, labels and files. */
  readonly title: string;
  /** On the left. */
  readonly original: ComparedText;
  /** On the right. */
  readonly changed: ComparedText;
  /** A file name that picks the language. The default is the name of a side's file or document. */
  readonly fileName?: string;
}

/** Compares texts in a tab. */
export interface Comparisons {
  open(comparison: Comparison): ViewerTab;
}

/** The token of the {@link Comparisons} service. It is missing where there are no tabs. */
export const Comparisons: ServiceToken<Comparisons> = defineService('shoal.comparisons');
