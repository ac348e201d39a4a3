import { Marked } from 'marked';

const css = String.raw;
const styles = css`
  :root {
    color-scheme: light dark;
    --line: #8885;
    background: Canvas;
  }
  body {
    max-width: 46rem;
    margin: auto;
    padding: 0.5rem 1.25rem 2rem;
    font:
      1rem/1.55 system-ui,
      sans-serif;
    overflow-wrap: break-word;
  }
  img {
    max-width: 100%;
  }
  pre,
  :not(pre) > code {
    padding: 0.1em 0.3em;
    border-radius: 4px;
    background: #8882;
  }
  pre {
    padding: 0.75em;
    overflow: auto;
  }
  blockquote {
    margin-inline: 0;
    padding-inline: 1em;
    border-inline-start: 3px solid var(--line);
  }
  table {
    display: block;
    overflow: auto;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.3em 0.7em;
    border: 1px solid var(--line);
  }
`;

const frontMatter = /^---\n(?=[\w-]+:)[^]*?\n---[ \t]*(\n|$)/;

const escape = (text: string): string => text.replace(/[&<]/g, (found) => `&#${found.charCodeAt(0)};`);

/** A whole page for a Markdown text. HTML in it stays, as it would in any page of the site. Headings get GitHub's ids. */
export function markdownPage(markdown: string, title: string): string {
  const uses = new Map<string, number>();
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }) {
        const html = this.parser.parseInline(tokens);
        const slug = html
          .toLowerCase()
          .replace(/<[^<>]*>|&#?\w+;|[^\p{L}\p{M}\p{N}_ -]/gu, '')
          .replaceAll(' ', '-');
        const count = uses.get(slug) ?? 0;
        uses.set(slug, count + 1);
        return `<h${depth} id="${count ? `${slug}-${count}` : slug}">${html}</h${depth}>\n`;
      },
    },
  });
  const body = marked.parse(markdown.replace(frontMatter, ''), { async: false });
  return `<!DOCTYPE html>
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<style>${styles}</style>
${body}`;
}
