/** Writes text so that it matches only itself when put into a Perl or a POSIX pattern, outside brackets. */
export function quotePattern(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}# \t-\r]/g, '\\$&');
}
