import { createEmitter, type Emitter } from '@shoal/core';

const mostLines = 1000;
const longestLine = 2000;

/** The last of what a server has said, and what became of it. */
export class ServerLog {
  readonly changes: Emitter = createEmitter();
  #lines: string[] = [];

  get text(): string {
    return this.#lines.slice(-mostLines).join('\n');
  }

  readonly add = (text: string): void => {
    // A flood is not worth splitting up.
    const lines = text
      .slice(-64 * 1024)
      .trimEnd()
      .split(/\r?\n/)
      .slice(-mostLines);
    this.#lines.push(...lines.map((line) => line.slice(0, longestLine)));
    if (this.#lines.length > 2 * mostLines) this.#lines = this.#lines.slice(-mostLines);
    this.changes.emit();
  };
}
