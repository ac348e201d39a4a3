import type { ScriptedProgram } from '@shoal/testing';
import { frame, readFrames } from '../../packages/language-services/src/engine/lsp/connection/framing.js';

type Json = ReturnType<typeof JSON.parse>;
type Run = Parameters<ScriptedProgram>[0] & { send(message: object): Promise<void>; exit(status: number): void };

export const range = (line: number, from: number, to: number) => ({
  start: { line, character: from },
  end: { line, character: to },
});

/** Plays a server. A handler's result answers the request; without a handler, a request is never answered. */
export function scriptedServer(
  capabilities: object,
  handlers: Record<string, (params: Json, run: Run) => unknown> = {},
) {
  const received: Json[] = [];
  const runs: Run[] = [];
  const all: typeof handlers = {
    initialize: () => ({ capabilities: { textDocumentSync: 2, ...capabilities } }),
    shutdown: () => null,
    exit: (_, { exit }) => exit(0),
    ...handlers,
  };
  const program: ScriptedProgram = (given) =>
    new Promise((exit, fail) => {
      const run = { ...given, exit, send: (message: object) => given.print(frame(message)) };
      runs.push(run);
      (async () => {
        for await (const message of readFrames(given.stdin) as AsyncIterable<Json>) {
          received.push(message);
          if (!all[message.method]) continue;
          const result = await all[message.method]!(message.params, run);
          if (message.id !== undefined) await run.send({ id: message.id, result });
        }
      })().catch(fail);
    });
  return {
    program,
    runs,
    received,
    paramsOf: (method: string) => received.filter((message) => message.method === method).map(({ params }) => params),
    send: (message: object) => runs.at(-1)!.send(message),
  };
}
