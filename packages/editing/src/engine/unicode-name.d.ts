declare module 'unicode-name' {
  export function unicodeBaseName(character: string): string | undefined;
}
