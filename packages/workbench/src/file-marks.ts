import {
  createEmitter,
  fileDecorations,
  type Dispose,
  type FileDecoration,
  type FileDecorator,
  type PluginContext,
  type Subscribe,
} from '@shoal/core';

/** What all the {@link fileDecorations} together say about a file. */
export interface FileMarks {
  readonly onChange: Subscribe;
  of(path: string, kind: 'file' | 'folder'): FileDecoration | undefined;
}

const what = 'A file decoration';
const colours: readonly unknown[] = [undefined, 'accent', 'success', 'warning', 'danger', 'muted'];
const longestBadge = 3;

function isDecoration(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || 'then' in value) return false;
  const { badge = '', tooltip = '', color } = value as FileDecoration;
  return typeof badge === 'string' && typeof tooltip === 'string' && colours.includes(color);
}

const shortened = (badge: string): string =>
  badge.length <= longestBadge
    ? badge
    : Array.from(new Intl.Segmenter().segment(badge), ({ segment }) => segment)
        .slice(0, longestBadge)
        .join('');

export function followFileMarks({ contributions, onDispose, report }: PluginContext): FileMarks {
  const decorators = contributions(fileDecorations);
  const changes = createEmitter(report);
  const subscriptions = new Map<FileDecorator, Dispose | undefined>();

  function follow(wanted: readonly FileDecorator[]): void {
    for (const [decorator, stop] of subscriptions) {
      if (wanted.includes(decorator)) continue;
      subscriptions.delete(decorator);
      decorators.call(decorator, () => stop?.(), { what });
    }
    for (const decorator of wanted.filter((other) => !subscriptions.has(other))) {
      const subscribe = () => decorator.onChange?.(() => changes.emit());
      subscriptions.set(
        decorator,
        decorators.call(decorator, subscribe, { what, accepts: (stop) => typeof stop === 'function' }),
      );
    }
    changes.emit();
  }
  decorators.onChange(() => follow(decorators.items));
  onDispose(() => follow([]));
  follow(decorators.items);

  return {
    onChange: changes.subscribe,
    of(path, kind) {
      const marks = decorators.items.flatMap(
        (decorator) =>
          decorators.call(decorator, () => decorator.decorate(path, kind) ?? undefined, {
            what,
            accepts: isDecoration,
          }) ?? [],
      );
      if (marks.length === 0) return undefined;
      return {
        badge: marks.flatMap(({ badge }) => (badge ? shortened(badge) : [])).join(' '),
        color: marks.find(({ color }) => color)?.color,
        tooltip: marks.flatMap(({ tooltip }) => tooltip || []).join(', '),
      };
    },
  };
}
