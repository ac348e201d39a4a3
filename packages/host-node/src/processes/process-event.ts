/** What the server tells the window during a run. */
export type ProcessEvent =
  | { readonly paths: Readonly<Record<string, string>> }
  | { readonly stream: 'stdout' | 'stderr'; readonly bytes: Uint8Array };
