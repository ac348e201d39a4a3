import { resolve } from '@shoal/text/paths';
import { plainLines } from './output-lines.js';

/** Whole lines of output, and the folder that the relative names in them start from. */
export interface Section {
  readonly text: string;
  readonly folder: string;
}

/** What make, gmake and ninja print. Which marks stand around the name depends on the version. */
const announcement = /^\S+: (Entering|Leaving) directory [`'‘"](.+)['’"]$/;

/** Follows a build through the folders that it says it enters and leaves. */
export class MakeFolders {
  readonly #entered: string[];

  constructor(workingFolder: string) {
    this.#entered = [workingFolder];
  }

  /** Takes the next whole lines of the output, and cuts them wherever the folder changes. */
  split(lines: string): Section[] {
    const sections: Section[] = [];
    let from = 0;
    for (const { index } of lines.matchAll(/(?:Entering|Leaving) directory /g)) {
      if (index < from) continue;
      const to = lines.indexOf('\n', index) + 1 || lines.length;
      const [line = ''] = plainLines(lines.slice(lines.lastIndexOf('\n', index) + 1, to));
      sections.push({ text: lines.slice(from, to), folder: this.#entered.at(-1)! });
      this.#follow(line);
      from = to;
    }
    if (from < lines.length) sections.push({ text: lines.slice(from), folder: this.#entered.at(-1)! });
    return sections;
  }

  #follow(line: string): void {
    const [, verb, name] = announcement.exec(line) ?? [];
    if (name === undefined) return;
    const folder = resolve(this.#entered.at(-1)!, name);
    if (verb === 'Entering') return void this.#entered.push(folder);
    // Parallel jobs do not leave their folders in the order that they entered them.
    const depth = this.#entered.lastIndexOf(folder);
    if (depth > 0) this.#entered.splice(depth, 1);
  }
}
