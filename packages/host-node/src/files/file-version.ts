import type { BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { orMissing } from './file-errors.js';
import { systemPath } from './system-path.js';

export const versionOf = ({ mtimeNs, size, ino }: BigIntStats): string => `${mtimeNs}-${size}-${ino}`;

export const statOf = (path: string): Promise<BigIntStats | undefined> =>
  orMissing(stat(systemPath(path), { bigint: true }));
