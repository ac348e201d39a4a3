import type { BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { systemPath } from '@shoal/text/system-path';
import { orMissing } from './file-errors.js';

export const versionOf = ({ mtimeNs, size, ino }: BigIntStats): string => `${mtimeNs}-${size}-${ino}`;

export const statOf = (path: string): Promise<BigIntStats | undefined> =>
  orMissing(stat(systemPath(path), { bigint: true }));
