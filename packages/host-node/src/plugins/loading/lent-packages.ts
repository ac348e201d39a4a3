/**
 * Whether a plugin that has no copy of this module gets the editor's. That goes for whatever Shoal's packages export,
 * and for the libraries that it takes to use `@shoal/ui`.
 */
export const isLent = (specifier: string): boolean => /^(@shoal\/[^/]+|preact|lucide)(\/|$)/.test(specifier);
