import { isAscii, isUtf8 } from 'node:buffer';
import { decodeFile, looksBinary } from '@shoal/text';
import { findInFile } from '../engine/files/findings.js';
import { nameOf, unread, withLineFeeds } from '../engine/files/request.js';
import type { FileResult, FileSearch, Place } from '../engine/files/request.js';
import { compileQuery, type Query } from '../engine/query.js';
import { timeLimitFor } from '../engine/time-limit.js';
import { readBriefly } from './disk.js';

/** Some files of one place, for one worker. */
export interface Batch extends Pick<FileSearch, 'query' | 'output' | 'includeBinary' | 'open'> {
  readonly place: Place;
  readonly paths: readonly string[];
  /** The user has seen no result yet, so the worker answers with its first. */
  readonly isAwaited: boolean;
}

/** The results for the first `done` files of a batch. A worker leaves the rest once it has much to tell, or has taken long. */
export interface BatchResults {
  readonly results: readonly FileResult[];
  readonly done: number;
}

/** Shared with the worker: the index of the file that is being matched, and the time by which that must end, or 0. */
export type Progress = Float64Array;

const longestAnswer = 1_000_000;
const longestTurn = 100;
/** About what a hit takes, in characters. */
const hitSize = 200;

/** The characters that are common in English and in markup, the commonest first. */
const common = ' eta<>"oinsr/=lhcdpum.-fgwyb';
/** Up to this length Node looks for a text's first byte, which is very fast if that is rare. */
const longestProbe = 7;

/** Looks for the part of a text that begins with its rarest character, and only then for all of it. */
function finderOf(text: string): (bytes: Buffer) => boolean {
  const rarities = Array.from(text, (character) => (common + character).indexOf(character));
  const start = rarities.indexOf(Math.max(...rarities));
  const [whole, probe] = [Buffer.from(text), Buffer.from(text.slice(start, start + longestProbe))];
  return (bytes) => bytes.includes(probe) && bytes.includes(whole);
}

/** Tells from its bytes whether a file may have a match, which spares most files their decoding. */
function filterOf(query: Query): (bytes: Buffer) => boolean {
  const required = compileQuery(query)?.requiredTexts?.();
  if (!required) return () => true;
  const { texts, ignoreCase } = required;
  const any = new RegExp(texts.map((text) => text.replace(/\W/g, '\\$&')).join('|'), ignoreCase ? 'i' : '');
  const holdsOne =
    texts.length === 1 && !ignoreCase ? finderOf(texts[0]!) : (bytes: Buffer) => any.test(bytes.toString('latin1'));
  // Only UTF-16 writes ASCII in another way, and then with zeros.
  return (bytes) => holdsOne(bytes) || bytes.includes(0);
}

/** The text of a file whose encoding is beyond doubt. */
function evidentText(bytes: Buffer): string | undefined {
  if (bytes.includes(0)) return undefined;
  if (isAscii(bytes)) return bytes.toString('latin1');
  return isUtf8(bytes) ? bytes.toString().replace(/^\ufeff/, '') : undefined;
}

export async function searchBatch(batch: Batch, progress: Progress): Promise<BatchResults> {
  const { query, output, includeBinary, place, paths } = batch;
  const mayMatch = filterOf(query);
  const open = new Set(batch.open);
  const results: FileResult[] = [];
  const end = Date.now() + longestTurn;
  const onMatched = (): void => void (progress[1] = 0);
  const mostSize = batch.isAwaited ? 1 : longestAnswer;
  let [done, size] = [0, 0];

  async function searchFile(path: string, bytes: Buffer): Promise<void> {
    const { text, lineEnding } = withLineFeeds(evidentText(bytes) ?? (await decodeFile(bytes, { name: path })).text);
    const [name, pieces] = [nameOf(path, place), [{ from: 0, text }] as const];
    progress.set([done, Date.now() + timeLimitFor(pieces)]);
    const findings = findInFile(pieces, { ...query, lineEnding }, output, name, onMatched);
    if (findings.count > 0) results.push({ kind: 'found', path, name, lineEnding, ...findings });
    size += findings.report?.length ?? findings.hits!.length * hitSize;
  }

  for (; done < paths.length && size < mostSize && (done === 0 || Date.now() < end); done++) {
    const path = paths[done]!;
    if (open.has(path)) {
      results.push({ kind: 'open', path, name: nameOf(path, place) });
      continue;
    }
    try {
      const bytes = readBriefly(path, includeBinary);
      if (mayMatch(bytes) && (includeBinary || !looksBinary(bytes))) await searchFile(path, bytes);
    } catch (error) {
      onMatched();
      results.push(unread(error));
    }
  }
  return { results, done };
}
