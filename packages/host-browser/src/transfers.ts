/** The pickers of the File System Access API. A browser has all of them or none. */
export interface Pickers {
  showOpenFilePicker(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
  showDirectoryPicker(options: { mode: 'readwrite' }): Promise<FileSystemDirectoryHandle>;
  showSaveFilePicker(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
}

export const pickers = (): Pickers | undefined =>
  typeof (globalThis as Partial<Pickers>).showDirectoryPicker === 'function'
    ? (globalThis as unknown as Pickers)
    : undefined;

/** Gives `undefined` if the user closes the picker. */
export function unlessCancelled<Result>(picking: Promise<Result>): Promise<Result | undefined> {
  return picking.catch((error: unknown) =>
    (error as Error).name === 'AbortError' ? undefined : Promise.reject(error),
  );
}

export function chooseUploads(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  return new Promise((resolve) => {
    for (const type of ['change', 'cancel']) input.addEventListener(type, () => resolve([...(input.files ?? [])]));
    input.click();
  });
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
