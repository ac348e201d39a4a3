/** What the commands can do to the panel while it is drawn. */
export interface PreviewControls {
  readonly canGoBack: boolean;
  /** In CSS pixels. Without one, the page is as wide as the panel. */
  width: number | undefined;
  back(): void;
  reload(): void;
}
