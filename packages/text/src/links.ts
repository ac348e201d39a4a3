/** Writes every UTF-8 byte as `%XX`, but for letters, digits and `- . _ ~`. The result is safe between any quotes. */
export function percentEncode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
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
    return protocol === 'file:' && !host ? decodeURIComponent(pathname).replace(/^\/(?=[a-z]:\/)/i, '') : undefined;
  } catch {
    return undefined;
  }
}
