/** A way to mend a problem. */
export interface QuickFix {
  readonly title: string;
  run(): unknown;
}

/** Something wrong in a file. Lines and columns count from 1, and columns count UTF-16 units. */
export interface Problem {
  readonly line: number;
  readonly column: number;
  /** Where the marked text ends. Without these, the word at the place is marked. */
  readonly endLine?: number | undefined;
  readonly endColumn?: number | undefined;
  readonly message: string;
  readonly severity: 'error' | 'warning' | 'info';
  /** The name or number of the rule. */
  readonly code?: string | undefined;
  /** Asked only when the user wants to see the fixes. */
  fixes?(): readonly QuickFix[] | Promise<readonly QuickFix[]>;
}
