import { bytesOfName, nameOfBytes } from './encodings/file-names.js';

/** Writes every UTF-8 byte as `%XX`, but for letters, digits and `- . _ ~`. The result is safe between any quotes. */
export function percentEncode(text: string): string {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(/[^\w.~-]+/g, (run) => Array.from(bytesOfName(run), escape).join(''));
}

/** Reads `%XX` as a web server does for a file's name: the bytes need not be UTF-8, and a stray `%` stays. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    nameOfBytes(Uint8Array.from(run.slice(1).split('%'), (digits) => parseInt(digits, 16))),
  );
}

/** The URL by which the file `page` reaches the file at `path`: relative, or absolute if there is no page. */
export function linkTo(path: string, page?: string): string {
  const [root, ...names] = path.split('/');
  const [pageRoot, ...folders] = page?.split('/').slice(0, -1) ?? [];
  const steps = names.map(percentEncode);
  // On Windows the root is a drive, and no relative URL leads to another.
  if (root !== pageRoot) return `${root && `file:///${root}`}/${steps.join('/')}`;
  let shared = 0;
  while (shared < Math.min(folders.length, names.length - 1) && folders[shared] === names[shared]) shared++;
  return '../'.repeat(folders.length - shared) + steps.slice(shared).join('/');
}

/** The file that a URL in `page` leads to. Gives `undefined` if it leads to no local file. */
export function pathOfLink(link: string, page?: string): string | undefined {
  try {
    const base = page === undefined ? /^\/(?!\/)/.test(link) && '/' : linkTo(page);
    const { protocol, host, pathname } = new URL(link, base ? new URL(base, 'file:///') : undefined);
    if (protocol !== 'file:' || host || /%(?![\da-f]{2})/i.test(pathname)) return undefined;
    return percentDecode(pathname).replace(/^\/(?=[a-z]:\/)/i, '');
  } catch {
    return undefined;
  }
}
