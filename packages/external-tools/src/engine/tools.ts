/** A program that shows a page. */
export interface Browser {
  readonly name: string;
  /** Empty for a new tab of the browser that the editor runs in. */
  readonly command: string;
}

/** A command, or a filter if its output replaces text. */
export interface Tool {
  readonly name: string;
  readonly command: string;
  /** What the output replaces: the selection if there is one, always the whole document, or nothing at the cursor. */
  readonly target: 'selection' | 'document' | 'cursor';
  /** The exit statuses that mean success, such as `0,1` or `0-2`. Empty means 0, and also 1 for Tidy. */
  readonly statuses: string;
}

/** Finds a place and a message in a line of output. Of the groups, 1 is the first, 0 the whole match and -1 none. */
export interface OutputPattern {
  /** A Perl pattern, looked for anywhere in the line. */
  readonly pattern: string;
  readonly fileGroup: number;
  readonly lineGroup: number;
  readonly messageGroup: number;
  /** Keeps the lines that do not match. */
  readonly showAll: boolean;
}

/** A command whose output fills the output box. */
export interface OutputParser extends OutputPattern {
  readonly name: string;
  readonly command: string;
  /** The exit statuses that mean success, as for a {@link Tool}. */
  readonly statuses: string;
}

/** Turns a list such as `0, 2-4` into a test. `program` is the last that the command runs. */
export function acceptedStatuses(list: string, program = ''): (status: number | undefined) => boolean {
  // Tidy gives 1 for mere warnings, and hardly any page is without them.
  const usual = /(^|\/)tidy$/.test(program) ? '0-1' : '0';
  const ranges = (list.replace(/\s*-\s*/g, '-').match(/[^\s,]+/g) ?? [usual]).map((item) => {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    if (from === undefined) throw new Error(`"${list}" is not a list of exit statuses, such as 0,1 or 0-2`);
    return { from: Number(from), to: Number(to) };
  });
  return (status) => status !== undefined && ranges.some(({ from, to }) => status >= from && status <= to);
}
