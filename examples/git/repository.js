import { codeOf } from '@shoal/core';

/** @import { FileDecoration, FolderTrust, NodeSides } from '@shoal/core' */

/** @returns {FileDecoration} */
function decorationOf(code) {
  if (/U|AA|DD/.test(code)) return { badge: '!', color: 'danger', tooltip: 'In conflict' };
  if (code === '??') return { badge: 'U', color: 'success', tooltip: 'Untracked' };
  if (code.includes('D')) return { badge: 'D', color: 'danger', tooltip: 'Deleted' };
  if (code.includes('A')) return { badge: 'A', color: 'success', tooltip: 'Added' };
  return { badge: 'M', color: 'warning', tooltip: 'Modified' };
}

/** What git says of one opened folder. It is the only caller of the Node side, and runs git only in a trusted folder. */
export class Repository {
  /** @type {Map<string, FileDecoration>} */
  decorations = new Map();
  #git;
  #trust;
  /** @type {AbortController | undefined} */
  #watching;

  /**
   * @param {string} folder
   * @param {{ nodeSides: NodeSides, trust: FolderTrust }} services
   */
  constructor(folder, { nodeSides, trust }) {
    this.folder = folder;
    this.#trust = trust;
    /** @type {ReturnType<typeof nodeSides.of<typeof import('./node.js').default>>} */
    const git = nodeSides.of('shoal-example-git');
    this.#git = git;
  }

  /** Even `git status` runs the filters that a repository's settings name, so the user is asked first. */
  async mayRunGit() {
    const top = await this.#git.call('findRepository', [this.folder]);
    const reason = `Git can show what has changed, but it runs the programs that ${top}/.git names.`;
    return top !== undefined && this.#trust.request(this.folder, reason);
  }

  async status() {
    return this.#trust.isTrusted(this.folder) ? this.#git.call('status', [this.folder]) : [];
  }

  /** A document's text in the last commit, with the line breaks that the editor uses. */
  async committedText({ path, format }) {
    if (!this.#trust.isTrusted(this.folder)) return undefined;
    const bytes = await this.#git.call('committed', [this.folder, path]);
    return bytes && new TextDecoder(format.encoding).decode(bytes).replace(/\r\n?/g, '\n');
  }

  /** Reads the status again, and sees to it that `onChange` is called when git changes something. */
  async refresh(onChange, onError) {
    if (!(await this.mayRunGit())) {
      this.#watching?.abort();
      this.decorations = new Map();
      return;
    }
    if (!this.#watching) {
      const { signal } = (this.#watching = new AbortController());
      // The call also ends when the server goes away. The next refresh then makes it again.
      void this.#git
        .call('watch', [this.folder], { signal, onEvent: onChange })
        .catch(onError)
        .finally(() => (this.#watching = undefined));
    }
    const decorations = new Map();
    for (const { path, code } of await this.status()) {
      decorations.set(path, decorationOf(code));
      for (let end = path.lastIndexOf('/'); end > this.folder.length; end = path.lastIndexOf('/', end - 1)) {
        decorations.set(path.slice(0, end), { badge: '•', color: 'warning', tooltip: 'Holds changes' });
      }
    }
    this.decorations = decorations;
  }
}

/** A call that was cancelled, or made while the server was away, is nothing to tell the user of. */
export const isFault = (error) => error.name !== 'AbortError' && codeOf(error) !== 'EOFFLINE';
