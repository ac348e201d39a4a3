import { createEmitter, themes, type LoadedTheme, type PluginContext, type Theme, type Themes } from '@shoal/core';

/** The {@link Themes} of one shell. */
export interface ThemeChoice extends Themes {
  /** Asks again which theme is wanted. Settles when that shows or has failed. */
  update(this: void): Promise<void>;
}

/** What decides on the theme. */
export interface ThemeSources {
  /** The id of the chosen theme. While no theme has it, the page decides. */
  chosen(): string | undefined;
  pageType(): 'light' | 'dark';
}

/** Their looks are the defaults in the style sheets, so they have nothing to load. */
const plain = {
  light: { id: 'light', title: 'Light', type: 'light' },
  dark: { id: 'dark', title: 'Dark', type: 'dark' },
} as const;

const builtIn: readonly Theme[] = [
  { ...plain.light, rank: 10, load: () => ({}) },
  { ...plain.dark, rank: 10, load: () => ({}) },
  {
    id: 'high-contrast',
    title: 'High contrast',
    type: 'dark',
    rank: 10,
    load: async () => (await import('./high-contrast.js')).highContrast,
  },
];

/** Contributes the built-in themes, and keeps the wanted theme loaded. */
export function chooseThemes({ contribute, contributions, report }: PluginContext, sources: ThemeSources): ThemeChoice {
  contribute(themes, ...builtIn);
  const list = contributions(themes);
  const changes = createEmitter(report);
  const loaded = new WeakMap<Theme, LoadedTheme>().set(builtIn[0]!, plain.light).set(builtIn[1]!, plain.dark);
  const loads = new WeakMap<Theme, Promise<void>>();
  let previewed: string | undefined;
  let current: LoadedTheme = plain[wanted()?.type === 'dark' ? 'dark' : wanted() ? 'light' : sources.pageType()];

  function wanted(): Theme | undefined {
    const id = previewed ?? sources.chosen();
    return list.items.find((theme) => theme.id === id);
  }

  /** A theme that fails stands for the built-in one of its type from then on. */
  async function load(theme: Theme): Promise<void> {
    const looks = await list.callAsync(
      theme,
      async () => {
        const { checkedTheme } = await import('./check-theme.js');
        return checkedTheme(theme, await theme.load());
      },
      { what: `The theme “${theme.title}”` },
    );
    loaded.set(theme, looks ?? plain[theme.type === 'dark' ? 'dark' : 'light']);
  }

  async function update(): Promise<void> {
    const theme = wanted();
    const next = theme ? loaded.get(theme) : plain[sources.pageType()];
    if (!next) {
      if (!loads.has(theme!)) loads.set(theme!, load(theme!));
      await loads.get(theme!);
      return update();
    }
    if (next === current) return;
    current = next;
    changes.emit();
  }

  list.onChange(() => void update());
  void update();
  return {
    get all() {
      return list.items.filter((theme) => list.items.find(({ id }) => id === theme.id) === theme);
    },
    get current() {
      return current;
    },
    onChange: changes.subscribe,
    update,
    preview(id) {
      previewed = id;
      return update();
    },
  };
}
