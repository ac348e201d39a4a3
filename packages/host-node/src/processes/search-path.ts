import { access, constants, stat } from 'node:fs/promises';
import { delimiter, isAbsolute, join } from 'node:path';

/** Without relative entries, through which a file in the opened folder could pose as a program. */
function searchFolders(): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.length > 0 ? folders : ['/usr/local/bin', '/usr/bin', '/bin'];
}

export const searchPath = (): string => searchFolders().join(delimiter);

async function isExecutable(path: string): Promise<boolean> {
  try {
    await access(path, constants.X_OK);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

export async function missingPrograms(programs: readonly string[]): Promise<string[]> {
  const missing: string[] = [];
  for (const program of programs) {
    const places = isAbsolute(program) ? [program] : searchFolders().map((folder) => join(folder, program));
    if (!(await Promise.all(places.map(isExecutable))).includes(true)) missing.push(program);
  }
  return missing;
}
