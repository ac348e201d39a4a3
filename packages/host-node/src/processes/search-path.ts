import { access, constants, stat } from 'node:fs/promises';
import { delimiter, extname, isAbsolute, join } from 'node:path';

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

/** On Windows, `tidy` means `tidy.exe`, `tidy.cmd` or another of the endings in `PATHEXT`. */
function fileNamesOf(program: string): string[] {
  if (process.platform !== 'win32') return [program];
  const endings = (process.env.PATHEXT ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';').filter(Boolean);
  return endings.includes(extname(program).toLowerCase()) ? [program] : endings.map((ending) => program + ending);
}

/** The file of a program that is given by name or absolute path. */
export async function findProgram(program: string): Promise<string | undefined> {
  const places = isAbsolute(program) ? [program] : searchFolders().map((folder) => join(folder, program));
  const paths = places.flatMap(fileNamesOf);
  return paths[(await Promise.all(paths.map(isExecutable))).indexOf(true)];
}

export async function missingPrograms(programs: readonly string[]): Promise<string[]> {
  const found = await Promise.all(programs.map(findProgram));
  return programs.filter((_, index) => found[index] === undefined);
}
