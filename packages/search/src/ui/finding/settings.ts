import type { Replacement } from '../../engine/query.js';
import type { Scope } from '../../engine/scope.js';

/** What the user has entered in the bar. */
export interface FindSettings {
  readonly search: string;
  readonly replacement: string;
  readonly syntax: 'literal' | 'perl' | 'posix';
  readonly caseSensitive: boolean;
  readonly escapes: boolean;
  readonly scope: Scope | 'all';
  readonly isReplacing: boolean;
}

export const initialSettings: FindSettings = {
  search: '',
  replacement: '',
  syntax: 'literal',
  caseSensitive: false,
  escapes: false,
  scope: 'document',
  isReplacing: false,
};

export function replacementOf({ search, replacement, syntax, caseSensitive, escapes }: FindSettings): Replacement {
  return { search, replacement, syntax, caseSensitive, escapes: escapes && 'strict' };
}
