import { isThenable, withDeadline } from './deadline.js';
import { codedError, messageOf } from './errors.js';
import { createEmitter, type Dispose, type Emitter, type Subscribe } from './events.js';
import { misfitOf, type Shape } from './shapes.js';
import type { ExtensionPoint, ServiceToken } from './tokens.js';

/** What the caller of a contribution expects of it. */
export interface Expectation {
  /** Names the contribution in a message, as in "A save hook". */
  readonly what?: string;
  /** What a result other than `undefined` has to look like. */
  readonly shape?: Shape;
  /** Says whether a result makes sense, where a shape cannot. `undefined` is never put to it. */
  accepts?(this: void, result: unknown): boolean;
  /** How many milliseconds `callAsync` waits. The default is the kernel's `timeout`. */
  readonly timeLimit?: number;
}

/** The live list behind an extension point. */
export interface Contributions<Item> {
  /** By rank, then by plugin id, then as contributed; never by load order. A new array after each change. */
  readonly items: readonly Item[];
  readonly onChange: Subscribe;
  /** The id of the plugin that contributed an item. */
  ownerOf(this: void, item: Item): string | undefined;
  /**
   * Runs `action`, which calls into `item`. If that throws or gives nonsense, the item's plugin is named to the user,
   * once for each fault, and the result is `undefined`.
   */
  call<Result>(this: void, item: Item, action: () => Result, expectation?: Expectation): Result | undefined;
  /** As `call`, but it waits for the result: until the time limit at most, and no longer than the item is there. */
  callAsync<Result>(
    this: void,
    item: Item,
    action: () => Result | PromiseLike<Result>,
    expectation?: Expectation,
  ): Promise<Result | undefined>;
  /**
   * Waits for a result that the caller cannot do without, so it rejects and reports nothing. What the item
   * throws is passed on as it is, since that is usually about the user's file. Other errors name the item's plugin, and
   * have the code `ECANCELED` if the item was taken away meanwhile.
   */
  request<Result>(
    this: void,
    item: Item,
    action: () => Result | PromiseLike<Result>,
    expectation?: Expectation,
  ): Promise<Result>;
}

/** An assembler's say over one extension point or service. See {@link override}. */
export interface Override {
  readonly pointId: string;
  readonly serviceId?: string;
  apply(item: unknown, pluginId: string): unknown;
}

/** Passes each contribution to `point` through `apply`, which returns it, a replacement, or `undefined` to hide it. */
export function override<Item>(
  point: ExtensionPoint<Item>,
  apply: (item: Item, pluginId: string) => NoInfer<Item> | undefined,
): Override;
/** Passes a service through `apply` when it is built. All who inject it get the result, usually a wrapper around it. */
export function override<Service>(
  token: ServiceToken<Service>,
  apply: (service: Service, pluginId: string) => NoInfer<Service>,
): Override;
export function override({ kind, id }: { kind: string; id: string }, apply: Override['apply']): Override {
  return kind === 'point' ? { pointId: id, apply } : { pointId: '', serviceId: id, apply };
}

interface Entry<Item> {
  readonly item: Item;
  readonly owner: string;
}

const rankOf = ({ item }: Entry<unknown>): number => (item as { rank?: number } | null)?.rank ?? 100;

/** The parts of a kernel that a list works on. */
interface ListHost {
  readonly timeout: number;
  report(pluginId: string, error: unknown): void;
}

function accepted<Result>(result: Result, { shape, accepts }: Expectation): Result {
  if (result === undefined) return result;
  const misfit = shape && misfitOf(result, shape);
  if (!misfit && accepts?.(result) !== false) return result;
  throw new Error(`its result makes no sense${misfit ? `: ${misfit}` : ''}`);
}

const failure = (owner: string | undefined, cause: unknown, { what }: Expectation): Error =>
  new Error(`${what ? `${what} of ` : ''}"${owner}" failed: ${messageOf(cause)}`, { cause });

export class ContributionList<Item> implements Contributions<Item> {
  readonly onChange: Subscribe;
  readonly #changes: Emitter;
  readonly #overrides: readonly Override[];
  readonly #entries = new Set<Entry<Item>>();
  readonly #id: string;
  readonly #host: ListHost;
  readonly #reported = new Set<string>();
  #sorted: Item[] | undefined;
  /** An item that was contributed twice belongs to the first plugin. */
  #owners: Map<Item, string> | undefined;

  constructor(id: string, overrides: readonly Override[], host: ListHost) {
    this.#id = id;
    this.#host = host;
    this.#overrides = overrides.filter(({ pointId }) => pointId === id);
    this.#changes = createEmitter((error) => host.report('shoal.kernel', error));
    this.onChange = this.#changes.subscribe;
  }

  get items(): readonly Item[] {
    return (this.#sorted ??= [...this.#entries]
      .sort((a, b) => rankOf(a) - rankOf(b) || (a.owner < b.owner ? -1 : a.owner > b.owner ? 1 : 0))
      .map(({ item }) => item));
  }

  readonly ownerOf = (item: Item): string | undefined =>
    (this.#owners ??= new Map([...this.#entries].reverse().map(({ item, owner }) => [item, owner]))).get(item);

  readonly call: Contributions<Item>['call'] = (item, action, expectation = {}) => {
    const fail = (error: unknown): undefined => this.#blame(this.ownerOf(item), error, expectation, this.#reported);
    try {
      const result = action();
      // Nobody waits for it here, so its failure would otherwise go unnamed.
      if (isThenable(result)) result.then(undefined, fail);
      return accepted(result, expectation);
    } catch (error) {
      return fail(error);
    }
  };

  readonly callAsync: Contributions<Item>['callAsync'] = (item, action, expectation = {}) => {
    const owner = this.ownerOf(item);
    return this.#wait(item, action, expectation).catch((error: unknown) => this.#blame(owner, error, expectation));
  };

  readonly request: Contributions<Item>['request'] = (item, action, expectation = {}) =>
    new Promise((resolve, reject) => {
      const owner = this.ownerOf(item);
      const fail = (cause: unknown): void => reject(failure(owner, cause, expectation));
      const answer = Promise.resolve(action());
      // This comes first, so what the item throws is not taken for a failure of its plugin.
      answer.catch(reject);
      this.#wait(item, () => answer, expectation).then((result) => {
        if (result !== undefined) resolve(result);
        else if (this.ownerOf(item)) fail('it gave no result');
        else reject(codedError('ECANCELED', `"${owner}" has stopped`));
      }, fail);
    });

  async #wait<Result>(
    item: Item,
    action: () => Result | PromiseLike<Result>,
    expectation: Expectation,
  ): Promise<Result | undefined> {
    let stop!: Dispose;
    const gone = new Promise<undefined>((resolve) => {
      stop = this.onChange(() => this.ownerOf(item) ?? resolve(undefined));
    });
    try {
      const limit = expectation.timeLimit ?? this.#host.timeout;
      return accepted(await withDeadline(Promise.race([action(), gone]), limit, 'it'), expectation);
    } finally {
      stop();
    }
  }

  add(owner: string, items: readonly Item[], shape: Shape | undefined): Dispose {
    const added: Entry<Item>[] = [];
    for (let item of items) {
      const misfit = shape && item !== undefined && misfitOf(item, shape);
      if (misfit) {
        this.#blame(owner, misfit, { what: `An item for "${this.#id}"` });
        continue;
      }
      for (const rule of this.#overrides) if (item !== undefined) item = rule.apply(item, owner) as Item;
      if (item !== undefined) added.push({ item, owner });
    }
    for (const entry of added) this.#entries.add(entry);
    this.#changed();
    return () => {
      if (added.length === 0) return;
      for (const entry of added.splice(0)) this.#entries.delete(entry);
      this.#changed();
    };
  }

  #blame(owner: string | undefined, cause: unknown, expectation: Expectation, reported?: Set<string>): undefined {
    const error = failure(owner, cause, expectation);
    if (reported?.has(error.message)) return;
    reported?.add(error.message);
    this.#host.report(owner ?? this.#id, error);
  }

  #changed(): void {
    this.#sorted = this.#owners = undefined;
    this.#changes.emit();
  }
}
