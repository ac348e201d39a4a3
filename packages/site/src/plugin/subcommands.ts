import { codedError, messageOf, usageError, type CliCall } from '@shoal/core';
import { formatFault } from '@shoal/text';
import { basename, isWithin, join, relative } from '@shoal/text/paths';
import { brokenLinks } from '../engine/check.js';
import { kindOf } from '../engine/file-kinds.js';
import { placer } from '../engine/places.js';
import { changesForMoves, openSite, rootIn } from './open-site.js';
import type { SiteServices } from './services.js';

type RootOption = { root: { value: string; description: string } };

export async function runLinks(
  { operands, options, resolvePath, print, warn }: CliCall<RootOption>,
  services: SiteServices,
): Promise<number> {
  let status = 0;
  function onError(error: unknown): void {
    warn(messageOf(error));
    status = 1;
  }
  const here = resolvePath('.');
  const root = options.root === undefined ? rootIn(here, services) : resolvePath(options.root);
  const site = openSite({ root, onError }, services);
  const paths = new Set<string>();
  for (const operand of operands.length > 0 ? operands : [options.root ?? '.']) {
    const path = resolvePath(operand);
    const kind = (await services.files.stat(path))?.kind;
    if (kind === 'folder') for (const file of await site.files(path)) paths.add(file);
    else if (kind && kindOf(path)) paths.add(path);
    else onError(kind ? `${operand} is not a kind of file that holds links` : `${operand} does not exist`);
  }
  const broken = await brokenLinks(site, [...paths]);
  print(
    broken.map((link) => `${formatFault({ ...link, severity: 'error', path: relative(here, link.path) })}\n`).join(''),
  );
  return broken.length > 0 ? 1 : status;
}

export async function runMove(
  { operands, options, resolvePath, print }: CliCall<RootOption & { 'dry-run': { description: string } }>,
  services: SiteServices,
): Promise<void> {
  const { files, edits } = services;
  if (operands.length !== 2) throw usageError('FROM and TO are needed');
  const [source, destination] = operands as [string, string];
  const [here, from] = [resolvePath('.'), resolvePath(source)];
  const stat = await files.stat(from);
  if (!stat) throw codedError('ENOENT', `${source} does not exist`);
  // As with mv, a folder that exists takes the file in.
  const there = await files.stat(resolvePath(destination));
  const isInto = there?.kind === 'folder' || (destination.endsWith('/') && stat.kind === 'file');
  const to = isInto ? join(resolvePath(destination), basename(from)) : resolvePath(destination);
  const taken = await files.stat(to);
  const isOtherCase = taken?.id === stat.id && from !== to && from.toLowerCase() === to.toLowerCase();
  if (taken && !isOtherCase) throw codedError('EEXIST', `${relative(here, to)} exists already`);
  if (isWithin(to, from)) throw codedError('EINVAL', `${source} cannot be moved into itself`);

  const moves = [{ from, to }];
  const root = options.root === undefined ? rootIn(here, services) : resolvePath(options.root);
  const changed = await changesForMoves({ root, folder: isWithin(root, here) ? here : root }, moves, services);
  const lines = [`${relative(here, from)} -> ${relative(here, to)}\n`];
  for (const { path, changes } of changed) {
    const placeOf = placer({ path: relative(here, path), text: (await edits.read(path)).text });
    for (const change of changes) {
      const { path: name, line, column, url } = placeOf({ from: change.from, end: change.to });
      lines.push(`${name}:${line}:${column}: ${url} -> ${change.insert}\n`);
    }
  }
  if (!options['dry-run'])
    await edits.apply({ title: `Move ${source} to ${destination}`, files: changed, moves }, { preview: false });
  print(lines.join(''));
}
