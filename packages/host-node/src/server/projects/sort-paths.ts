import { preferencePanels, projectFormats, usageError, type Files, type Host, type PluginContext } from '@shoal/core';
import { dirname } from '@shoal/text/paths';
import { isInside } from '../confinement.js';

interface Services {
  readonly files: Files;
  readonly contributions: PluginContext['contributions'];
  warn(this: void, message: string): void;
}

const projectShape = {
  folders: ['string'],
  files: [{ path: 'string' }],
  bookmarks: [{ path: 'string', line: 'number' }],
  preferences: {},
  warnings: ['string'],
} as const;

async function readProject(path: string, version: string, { contributions }: Services): Promise<Host['project']> {
  const formats = contributions(projectFormats);
  const format = formats.items.find(({ extension }) => path.toLowerCase().endsWith(extension));
  if (!format) return undefined;
  const project = await formats.request(format, () => format.read(path), { what: 'A project', shape: projectShape });
  const allowed = contributions(preferencePanels)
    .items.flatMap((panel) => panel.preferences ?? [])
    .filter(({ perFolder }) => perFolder);
  const preferences = Object.entries(project.preferences).filter(([id, value]) =>
    allowed.some((preference) => preference.id === id && preference.accepts?.(value) !== false),
  );
  return { ...project, path, version, preferences: Object.fromEntries(preferences) };
}

/** A file brings its folder along, unless that lies in another opened one. A project's own folder comes first. */
export async function sortPaths(
  paths: readonly string[],
  services: Services,
): Promise<Pick<Host, 'folders' | 'initialFiles' | 'project'>> {
  const folders = new Set<string>();
  const initialFiles: string[] = [];
  let project: Host['project'];
  for (const path of paths) {
    const stat = await services.files.stat(path);
    if (!stat) throw new Error(`Cannot open ${path}: there is no such file or folder`);
    const found = stat.kind === 'file' ? await readProject(path, stat.version, services) : undefined;
    if (found && project) throw usageError('only one project can be opened at a time');
    project ??= found;
    if (stat.kind === 'file' && !found) initialFiles.push(path);
    for (const folder of found?.folders ?? [stat.kind === 'file' ? dirname(path) : path]) folders.add(folder);
  }
  for (const warning of project?.warnings ?? []) services.warn(warning);
  const all = [...folders];
  const outermost = all.filter((folder) => !all.some((other) => other !== folder && isInside(other, folder)));
  return {
    folders: [...new Set([...(project?.folders.slice(0, 1) ?? []), ...outermost])],
    initialFiles,
    ...(project && { project }),
  };
}
