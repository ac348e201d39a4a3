import { codedError, codeOf, messageOf } from '@shoal/core';

const causes = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'the browser has no permission; choose it again, and allow access',
  ENOSPC: 'the browser’s storage is full',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'the name is taken',
  EINVAL: 'a folder cannot go inside itself',
  ECHANGED: 'another program has changed it',
};

/** By the name of a `DOMException`. */
const codes: Readonly<Record<string, keyof typeof causes>> = {
  NotFoundError: 'ENOENT',
  NotAllowedError: 'EACCES',
  SecurityError: 'EACCES',
  QuotaExceededError: 'ENOSPC',
  TypeMismatchError: 'ENOTDIR',
};

export const fileError = (code: keyof typeof causes): Error => codedError(code, causes[code]);

export function asFileError(error: unknown): unknown {
  const code = error instanceof DOMException ? codes[error.name] : undefined;
  return code ? fileError(code) : error;
}

/** Runs `work`, and rewords its error as "Cannot ACTION PATH: cause", with a POSIX code. */
export async function attempt<Result>(action: string, path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    const error = asFileError(thrown);
    throw codedError(codeOf(error) ?? 'EIO', `Cannot ${action} ${path}: ${messageOf(error)}`);
  }
}
