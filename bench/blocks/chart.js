// One panel of bars for each workload, each on a linear scale of its own.
const WIDTH = 720;
const LABELS = 240;
const BARS = 410;
const ROW = 22;

const text = (x, y, content, attributes = "") =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

/** `ratios[name][workload]` is a multiple of the hand-written time. */
export function drawChart(ratios, workloads, highlighted) {
  const title = "Time as a multiple of hand-written code (shorter is better)";
  const shapes = [text(16, 28, title, 'font-size="16" font-weight="600"')];
  let y = 36;
  for (const workload of workloads) {
    shapes.push(text(16, (y += ROW + 8), workload, 'font-weight="600"'));
    const rows = Object.entries(ratios)
      .filter(([, row]) => workload in row)
      .map(([name, row]) => ({ name, ratio: row[workload] }))
      .sort((a, b) => a.ratio - b.ratio);
    for (const { name, ratio } of rows) {
      y += ROW;
      const width = +((ratio / rows.at(-1).ratio) * BARS).toFixed(1);
      const colour = highlighted.includes(name) ? "#0969da" : "#8c959f";
      const ink = highlighted.includes(name) ? `fill="${colour}" font-weight="600"` : "";
      shapes.push(
        text(LABELS, y, name, `text-anchor="end" ${ink}`),
        `<rect x="${LABELS + 8}" y="${y - 12}" width="${width}" height="15" fill="${colour}"/>`,
        text(LABELS + 14 + width, y, `${ratio.toFixed(ratio < 10 ? 1 : 0)}×`, ink),
      );
    }
  }
  const size = `width="${WIDTH}" height="${y + 20}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${y + 20}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
<title>${title}</title>
<rect ${size} rx="6" fill="#fff"/>
${shapes.join("\n")}
</svg>
`;
}
