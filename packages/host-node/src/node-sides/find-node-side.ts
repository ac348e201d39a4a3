import { codedError, codeOf, defineExtensionPoint, messageOf, type ExtensionPoint } from '@shoal/core';

/** Imports the `./node` entry of a third-party plugin's package, or gives `undefined` if it knows no such package. */
export type NodeSideSource = (packageName: string) => Promise<unknown>;

export const nodeSideSources: ExtensionPoint<NodeSideSource> = defineExtensionPoint('shoal.nodeSideSources');

const packageNamePattern = /^(@\w[\w.-]*\/)?\w[\w.-]*$/;

/**
 * The default export of a package's `./node` entry. The package is a third-party plugin's, or one that is installed with
 * the editor. It is never looked for in an opened folder.
 */
export async function findNodeSide(packageName: string, sources: readonly NodeSideSource[]): Promise<unknown> {
  if (!packageNamePattern.test(packageName))
    throw codedError('EINVAL', `"${packageName}" is not the name of a package`);
  try {
    let module: unknown;
    for (const source of sources) module ??= await source(packageName);
    module ??= await import(/* @vite-ignore */ `${packageName}/node`);
    return (module as { default?: unknown }).default;
  } catch (error) {
    throw codedError(codeOf(error) ?? 'EIO', `Cannot load the Node side of ${packageName}: ${messageOf(error)}`);
  }
}
