import type { Files } from '@shoal/core';
import { dirname, join } from '@shoal/text/paths';

/** The `.editorconfig` files above a path, the nearest first. `isCutOff` says that some folders may not be looked into. */
export async function findConfigs(
  files: Pick<Files, 'stat'>,
  path: string,
): Promise<{ paths: string[]; isCutOff: boolean }> {
  const candidates: string[] = [];
  for (let at = path; at !== dirname(at); at = dirname(at)) candidates.push(join(dirname(at), '.editorconfig'));
  let isCutOff = false;
  function noteRefusal(error: { code?: string }): undefined {
    if (error.code === 'EOFFLINE') throw error;
    isCutOff ||= error.code === 'EACCES';
  }
  const stats = await Promise.all(candidates.map((candidate) => files.stat(candidate).catch(noteRefusal)));
  return { paths: candidates.filter((_, index) => stats[index]?.kind === 'file'), isCutOff };
}
