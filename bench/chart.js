// Draws what the suites gave to `plot` as one SVG: a panel for each measure, and in it a group of bars for each case.
import { figure } from './measure.js';

const [panelWidth, labelWidth, longestBar] = [420, 170, 190];
const [rowHeight, groupGap, titleHeight, margin] = [16, 10, 46, 16];

const style = `
  text { font: 12px system-ui, sans-serif; fill: #1f2328 }
  .title { font-size: 14px; font-weight: 600 }
  .quiet { fill: #59636e }
  .ground { fill: #fff } .own { fill: #0b62c4 } .peer { fill: #aab3bd }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .quiet { fill: #9da7b3 }
    .ground { fill: #0d1117 } .own { fill: #58a6ff } .peer { fill: #57606a }
  }`;

const escaped = (words) => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const text = (x, y, words, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${escaped(words)}</text>`;

/** The bars of a panel share a scale that begins at zero. Shoal is the first of each group. */
function drawPanel(groups) {
  const [{ title, unit }] = groups;
  const largest = Math.max(...groups.flatMap(({ values }) => Object.values(values)));
  const parts = [text(0, 14, title, ' class="title"'), text(0, 31, unit, ' class="quiet"')];
  let y = titleHeight;
  for (const { name, values } of groups) {
    parts.push(text(0, y + 10, name));
    for (const [index, [contender, value]] of Object.entries(values).entries()) {
      const width = Math.max(1, Math.round((longestBar * value) / largest));
      parts.push(
        text(labelWidth - 6, y + 10, contender, ' class="quiet" text-anchor="end"'),
        `<rect class="${index === 0 ? 'own' : 'peer'}" x="${labelWidth}" y="${y}" width="${width}" height="12"/>`,
        text(labelWidth + width + 5, y + 10, figure(value)),
      );
      y += rowHeight;
    }
    y += groupGap;
  }
  return { body: parts.join('\n'), height: y + margin };
}

/** Two columns; each panel goes to the one that is shorter. */
export function drawChart(plotted) {
  const titles = [...new Set(plotted.map(({ title }) => title))];
  const heights = [margin, margin];
  const panels = titles.map((title) => {
    const { body, height } = drawPanel(plotted.filter((group) => group.title === title));
    const column = heights[1] < heights[0] ? 1 : 0;
    const top = heights[column];
    heights[column] += height;
    return `<g transform="translate(${margin + column * panelWidth} ${top})">\n${body}\n</g>`;
  });
  const size = `width="${2 * panelWidth + margin}" height="${Math.max(...heights) - margin}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">
<title>${escaped(titles.join('; '))}</title>
<style>${style}
</style>
<rect class="ground" ${size}/>
${panels.join('\n')}
</svg>
`;
}
