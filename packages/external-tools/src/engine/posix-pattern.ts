const anchors: Readonly<Record<string, string>> = {
  '\\<': '\\b(?=\\w)',
  '\\>': '\\b(?<=\\w)',
  '\\`': '^',
  "\\'": '$',
};

/** Respells a POSIX extended pattern in Perl's syntax: a backslash in brackets is literal, and GNU has more anchors. */
export function perlFromPosix(pattern: string): string {
  return pattern.replace(/\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]/gs, (piece) =>
    piece.startsWith('[') ? piece.replaceAll('\\', '\\\\') : (anchors[piece] ?? piece),
  );
}
