// Node runs this module on a thread of its own, and asks it about every import from then on.
import type { InitializeHook, ResolveHook } from 'node:module';

export interface HookData {
  readonly editorUrl: string;
  readonly sharedPackages: readonly string[];
  /** The query parameter that marks a plugin's modules. Its value is the revision, so each revision runs afresh. */
  readonly mark: string;
}

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => void (data = given);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  if (data.sharedPackages.includes(specifier)) {
    const fromEditor = async () => next(specifier, { ...context, parentURL: data.editorUrl });
    return fromEditor().catch(() => next(specifier, { ...context, parentURL }));
  }
  const resolved = await next(specifier, context);
  const url = new URL(resolved.url);
  const revision = parentURL && new URL(parentURL).searchParams.get(data.mark);
  if (revision && specifier.startsWith('.')) url.searchParams.set(data.mark, revision);
  if (!url.searchParams.has(data.mark)) return resolved;
  // A plugin is an ES module, whatever a package.json above it may say.
  return { ...resolved, url: url.href, format: url.pathname.endsWith('.js') ? 'module' : resolved.format };
};
