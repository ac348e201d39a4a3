import { historyField } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';

/** CodeMirror's JSON for an undo history. The next step to take is the last of each list. */
export interface HistoryJson {
  readonly done: readonly object[];
  readonly undone: readonly object[];
}

/** How many characters the stored steps may hold in each direction. */
const longestHistory = 500_000;
const fields = { history: historyField };

/** What is left of `room` once `json` is in it. It stops counting when nothing is. */
function roomAfter(json: unknown, room: number): number {
  if (!Array.isArray(json)) return room - (typeof json === 'string' ? json.length : 0) - 4;
  for (let index = 0; index < json.length && room >= 0; index++) room = roomAfter(json[index], room);
  return room;
}

function nearestSteps(steps: readonly { changes?: unknown }[]): object[] {
  const kept: object[] = [];
  let room = longestHistory;
  for (const step of steps.toReversed()) {
    if (!step.changes || (room = roomAfter(step.changes, room)) < 0) break;
    kept.unshift({ ...step, selectionsAfter: [] });
  }
  return kept;
}

/** The nearest steps of a state's undo history, if it has any. */
export function historyToJson(state: EditorState): HistoryJson | undefined {
  const value = state.field(historyField, false);
  if (!value) return undefined;
  // A state with no text, since `toJSON` copies that too.
  const holder = EditorState.create({ extensions: historyField.init(() => value) });
  const { history } = holder.toJSON(fields) as { history: HistoryJson };
  const [done, undone] = [nearestSteps(history.done), nearestSteps(history.undone)];
  return done.length + undone.length > 0 ? { done, undone } : undefined;
}

/** A value for `historyField`. */
export function historyFromJson(history: HistoryJson = { done: [], undone: [] }): unknown {
  return EditorState.fromJSON({ ...EditorState.create().toJSON(), history }, {}, fields).field(historyField);
}
