import { defineService, type ServiceToken } from '../kernel/tokens.js';
import type { ChildProcesses } from './child-processes.js';
import type { Files, Host } from './host.js';

/** A Node side's handle on the editor. */
export interface NodeSideContext {
  /** The host as the calling plugin sees it. */
  readonly host: Host;
  /** Reaches whatever the user can, so check a path from the window first. */
  readonly files: Files;
  /** What is started here is ended with the Node side. */
  readonly childProcesses: ChildProcesses;
  /** Gives the path back, or fails with the code `EACCES` if the window may not read there, links resolved. */
  readablePath(this: void, path: string): Promise<string>;
  /** The same for writing. */
  writablePath(this: void, path: string): Promise<string>;
  /** Runs `cleanUp` when the Node side stops, and waits for it if it returns a promise. */
  onDispose(this: void, cleanUp: () => unknown): void;
}

/** One call of a Node side's method, which gets this as its first argument. */
export interface NodeCall<Event = never> {
  /** Aborted when the caller cancels, when the Node side stops, and when the method has returned. */
  readonly signal: AbortSignal;
  /** Sends an event to the caller. It settles when that is handled, so a method that awaits it cannot flood the window. */
  emit(this: void, event: Event): Promise<void>;
}

/** What a Node side offers. Arguments, events and results are JSON values, in which a `Uint8Array` may stand anywhere. */
export type NodeMethods<Methods> = {
  readonly [Name in keyof Methods]: (call: NodeCall<unknown>, ...args: never[]) => unknown;
};

/** The default export of a package's `./node` entry. It is started once for each plugin and window that calls it. */
export interface NodeSide<Methods = unknown> {
  activate(context: NodeSideContext): Methods | Promise<Methods>;
}

/** Defines a Node side, inferring the types of its methods. */
export function defineNodeSide<Methods extends NodeMethods<Methods>>(side: NodeSide<Methods>): NodeSide<Methods> {
  return side;
}

/** Follows and cancels a call. */
export interface NodeCallOptions<Event> {
  /** Makes the call reject at once with the signal's reason, and aborts the signal that the method has. */
  readonly signal?: AbortSignal | undefined;
  /** A promise that it returns holds up the method's `emit`. If it throws, the call is cancelled and rejects with that. */
  readonly onEvent?: ((event: Event) => unknown) | undefined;
}

/** The types in a method of a Node side. */
export type NodeSignature<Method> = Method extends (call: NodeCall<infer Event>, ...args: infer Args) => infer Result
  ? { args: Args; event: Event; result: Awaited<Result> }
  : never;

/** Calls the methods of one Node side. */
export interface NodeSideClient<Methods> {
  /** Rejects with the message and `code` of what the method threw, or with the code `EOFFLINE` while the server is away. */
  call<Name extends keyof Methods & string>(
    method: Name,
    args: NodeSignature<Methods[Name]>['args'],
    options?: NodeCallOptions<NodeSignature<Methods[Name]>['event']>,
  ): Promise<NodeSignature<Methods[Name]>['result']>;
}

/**
 * Reaches the parts of plugins that run in Node: in the server for a window, and in the same process on the command line.
 * A host without a server has no such service.
 */
export interface NodeSides {
  /**
   * The Node side of a package, with `typeof import('./node.js').default` as its type. It is loaded by the first call, and
   * stopped with the plugin that asked for it. After the server was away, the next call starts it afresh.
   */
  of<Side extends NodeSide>(packageName: string): NodeSideClient<Awaited<ReturnType<Side['activate']>>>;
}

/** The token of the {@link NodeSides} service. */
export const NodeSides: ServiceToken<NodeSides> = defineService('shoal.nodeSides');
