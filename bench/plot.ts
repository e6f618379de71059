/** Small line charts side by side, as SVG for the docs. The x axis is logarithmic. */

export interface Chart {
  title: string;
  logarithmic: boolean;
  xs: number[];
  series: { label: string; ys: number[] }[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [300, 230, 52, 280, 34, 186];
const STYLES = ['stroke="#0072b2"', 'stroke="#d55e00" stroke-dasharray="6 3"'];

const text = (x: number, y: number, anchor: string, content: string | number): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${content}</text>`;

function ticksOf({ series, logarithmic }: Chart): number[] {
  const values = series.flatMap(({ ys }) => ys);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (logarithmic) {
    const first = Math.floor(Math.log10(low));
    return Array.from({ length: Math.floor(Math.log10(high)) + 2 - first }, (_, i) => Number(`1e${first + i}`));
  }
  const step = [2, 5, 10, 20, 50, 100].find((size) => 6 * size > high) ?? 500;
  return Array.from({ length: Math.floor(high / step) + 2 }, (_, i) => i * step);
}

function chartSvg(chart: Chart, xLabel: string, withLegend: boolean): string {
  const { xs, series, logarithmic, title } = chart;
  const ticks = ticksOf(chart);
  const share = (value: number, range: number[], scale: (value: number) => number): number =>
    (scale(value) - scale(range[0])) / (scale(range[range.length - 1]) - scale(range[0]));
  const xOf = (x: number): number => LEFT + (RIGHT - LEFT) * share(x, xs, Math.log);
  const yOf = (y: number): number => BOTTOM + (TOP - BOTTOM) * share(y, ticks, logarithmic ? Math.log : Number);
  const rules = ticks.map((y) => {
    const label = text(LEFT - 6, yOf(y) + 4, "end", y > 0 && y < 0.01 ? y.toExponential() : y);
    return `<path d="M${LEFT} ${yOf(y).toFixed(1)}H${RIGHT}" stroke="#ddd"/>${label}`;
  });
  const lines = series.map(({ label, ys }, s) => {
    const points = ys.map((y, i) => `${xOf(xs[i]).toFixed(1)},${yOf(y).toFixed(1)}`).join(" ");
    const y = BOTTOM - 24 + 14 * s;
    const legend = `<path d="M${RIGHT - 24} ${y}h24" ${STYLES[s]}/>${text(RIGHT - 30, y + 4, "end", label)}`;
    return `<g stroke-width="2"><polyline points="${points}" fill="none" ${STYLES[s]}/>${withLegend ? legend : ""}</g>`;
  });
  const middle = (LEFT + RIGHT) / 2;
  const labels = xs.map((x) => text(xOf(x), BOTTOM + 16, "middle", x));
  const titles = [text(middle, 20, "middle", title), text(middle, BOTTOM + 34, "middle", xLabel)];
  return [...rules, ...lines, ...labels, ...titles].join("");
}

export function chartsSvg(charts: Chart[], xLabel: string): string {
  const parts = charts.map(
    (chart, i) => `<g transform="translate(${i * WIDTH})">${chartSvg(chart, xLabel, i === 0)}</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${charts.length * WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">
<title>${charts.map(({ title }) => title).join("; ")}</title><rect width="100%" height="100%" fill="#fff"/>
${parts.join("\n")}
</svg>
`;
}
