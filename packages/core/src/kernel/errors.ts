/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a thrown error, such as `ENOENT`. Codes, unlike classes, survive a trip between processes. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** Makes an error that {@link codeOf} recognises. */
export function codedError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
