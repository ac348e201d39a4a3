import { defineExtensionPoint, type ExtensionPoint } from '@shoal/core';

/** Files in memory, by URL path. They are served without the token, so each path must hold a secret. */
export const generatedFiles: ExtensionPoint<ReadonlyMap<string, Uint8Array>> =
  defineExtensionPoint('shoal.generatedFiles');
