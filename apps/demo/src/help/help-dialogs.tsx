import { styleSheets, type Dialogs, type PluginContext } from '@shoal/core';
import { mount } from '@shoal/ui';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

// The build writes both files; see help-files.js.
interface ManualPage {
  readonly path: string;
  readonly title: string;
  readonly html: string;
}

interface About {
  readonly version: string;
  readonly packages: readonly { readonly name: string; readonly version: string; readonly license: string }[];
  readonly licences: string;
}

const styles = /* css */ `
  .help { display: flex; flex: 1 1 0; min-height: 0; }
  .help nav { display: flex; flex: 0 0 220px; flex-direction: column; gap: 8px; padding: 10px; border-right: 1px solid var(--shoal-border); }
  .help nav select { flex: 1; height: auto; border: none; background: none; appearance: none; }
  .help nav option { padding: 4px 6px; overflow: hidden; text-overflow: ellipsis; }
  .help article { flex: 1; min-width: 0; padding: 6px 22px 22px; overflow: auto; line-height: 1.55; user-select: text; outline-offset: -2px; }
  .help article :is(h1, h2, h3) { margin: 18px 0 8px; }
  .help article h1 { font-size: 20px; }
  .help article h2 { font-size: 16px; }
  .help article p { margin: 8px 0; }
  .help article a { color: var(--shoal-accent); }
  .help article pre { padding: 10px; white-space: pre-wrap; background: var(--shoal-surface); }
  .help article table { margin: 10px 0; border-collapse: collapse; }
  .help article :is(th, td) { padding: 4px 12px 4px 0; border-bottom: 1px solid var(--shoal-border); text-align: left; vertical-align: top; }
`;

const anchorOf = ({ textContent }: Element): string =>
  textContent
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

function Manual({ pages }: { pages: readonly ManualPage[] }): VNode {
  const [[path, anchor], setPlace] = useState<[path: string, anchor?: string]>(['editor.md']);
  const [query, setQuery] = useState('');
  const article = useRef<HTMLElement>(null);
  const placeOf = (link: Element): URL => new URL(link.getAttribute('href')!, `manual:/docs/${path}`);
  useLayoutEffect(() => {
    const element = article.current!;
    element.innerHTML = pages.find((page) => page.path === path)!.html;
    for (const link of element.querySelectorAll('a')) {
      const { protocol, pathname } = placeOf(link);
      if (protocol !== 'manual:') Object.assign(link, { target: '_blank', rel: 'noreferrer' });
      // The sources and examples are not part of the editor.
      else if (!pages.some((page) => `/docs/${page.path}` === pathname)) link.replaceWith(...link.childNodes);
    }
    element.scrollTop = 0;
    [...element.querySelectorAll('h2, h3')].find((heading) => anchorOf(heading) === anchor)?.scrollIntoView();
  }, [path, anchor]);
  function follow(event: MouseEvent): void {
    const link = (event.target as Element).closest('a:not([target])');
    if (!link) return;
    event.preventDefault();
    setPlace([placeOf(link).pathname.slice('/docs/'.length), placeOf(link).hash.slice(1)]);
    article.current!.focus();
  }
  const found = pages.filter(({ html }) => html.toLowerCase().includes(query.toLowerCase()));
  return (
    <div class="help">
      <nav aria-label="Manual">
        <input
          type="search"
          aria-label="Search the manual"
          placeholder="Search"
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        <select
          size={10}
          aria-label="Pages"
          value={path}
          onChange={({ currentTarget }) => setPlace([currentTarget.value])}
        >
          {found.map((page) => (
            <option key={page.path} value={page.path}>
              {page.title}
            </option>
          ))}
        </select>
      </nav>
      <article ref={article} tabIndex={0} onClick={follow} />
    </div>
  );
}

function AboutShoal({ version, packages, licences }: About): VNode {
  return (
    <div class="help">
      <article tabIndex={0}>
        <h1>Shoal {version}</h1>
        <p>An editor for the web, made of plugins. Its own code is under the MIT licence.</p>
        <details>
          <summary>Packages and their versions</summary>
          <table>
            {packages.map((item) => (
              <tr>
                <td>{item.name}</td>
                <td>{item.version}</td>
                <td>{item.license}</td>
              </tr>
            ))}
          </table>
        </details>
        <h2>Licences</h2>
        <pre>{licences}</pre>
      </article>
    </div>
  );
}

export async function showHelp(page: 'manual' | 'about', dialogs: Dialogs, context: PluginContext): Promise<void> {
  // Unlike the other assets, these two have no hash in their names.
  const response = await fetch(`/assets/${page}.json`, { cache: 'reload' });
  if (!response.ok) throw new Error(`${page}.json could not be loaded: ${response.status}`);
  const content: unknown = await response.json();
  const removeStyles = context.contribute(styleSheets, styles);
  await dialogs.show({
    title: page === 'manual' ? 'Manual' : 'About Shoal',
    size: 'large',
    signal: context.getSignal(),
    render: (element) =>
      mount(
        element,
        page === 'manual' ? <Manual pages={content as ManualPage[]} /> : <AboutShoal {...(content as About)} />,
      ),
  });
  removeStyles();
}
