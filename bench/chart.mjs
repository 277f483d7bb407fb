import { BY_HAND, OURS } from './experiments.mjs';

const PANEL = { width: 440, label: 130, bar: 250, row: 19, head: 34 };

/** An SVG with a panel of bars for each workload. Bars beyond `cap` times our slowest are cut. */
export function chart(workloads, cap = 8) {
  const panels = Object.entries(workloads);
  const height =
    PANEL.head +
    Math.max(...panels.map(([, figures]) => Object.keys(figures).length)) * PANEL.row +
    16;
  const groups = panels.map(([title, figures], index) => {
    const [x, y] = [(index % 2) * PANEL.width, Math.floor(index / 2) * height];
    return `<g transform="translate(${x} ${y})">${panel(title, figures, cap)}</g>`;
  });
  const size = [PANEL.width * 2, Math.ceil(panels.length / 2) * height];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size.join(' ')}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
${groups.join('\n')}
</svg>
`;
}

function panel(title, figures, cap) {
  const rows = Object.entries(figures).sort(([, a], [, b]) => a.median - b.median);
  const longest = Math.min(
    rows.at(-1)[1].median,
    cap * Math.max(...OURS.map((name) => figures[name]?.median ?? 0)),
  );
  const bars = rows.map(([name, { median }], index) => {
    const y = PANEL.head + index * PANEL.row;
    const width = Math.max(1, Math.round((Math.min(median, longest) / longest) * PANEL.bar));
    const ours = OURS.includes(name);
    const fill = ours ? '#5b4bdb' : BY_HAND.includes(name) ? '#d0d4da' : '#8b929c';
    const cut =
      median > longest
        ? `<path d="M${PANEL.label + width - 12} ${y + 14}l6 -14" stroke="#fff" stroke-width="4"/>`
        : '';
    return `
  <text x="${PANEL.label - 8}" y="${y + 11}" text-anchor="end" font-weight="${ours ? 700 : 400}">${name}</text>
  <rect x="${PANEL.label}" y="${y}" width="${width}" height="14" rx="2" fill="${fill}"/>${cut}
  <text x="${PANEL.label + width + 5}" y="${y + 11}">${median.toFixed(median < 10 ? 1 : 0)}</text>`;
  });
  return `<text x="${PANEL.label}" y="22" font-size="13" font-weight="700">${title}</text>${bars.join('')}`;
}
