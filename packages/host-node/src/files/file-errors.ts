import { codedError, codeOf, messageOf } from '@shoal/core';

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'the operation is not permitted',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'the name is taken',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

/** Runs `work`, and rewords its error as "Cannot ACTION PATH: cause", keeping the code. */
export async function attempt<Result>(action: string, path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const code = codeOf(error) ?? 'EIO';
    const isFromSystem = error instanceof Error && 'syscall' in error;
    throw codedError(code, `Cannot ${action} ${path}: ${(isFromSystem && causes[code]) || messageOf(error)}`);
  }
}

/** Gives `undefined` in place of an error that says that the path does not exist. */
export function orMissing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  });
}
