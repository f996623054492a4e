import type { Chart } from "../report/browser/page-data.js";
import { html } from "../report/html.js";
import { chartPlace, page, SERIES_COLOURS } from "../report/page.js";
import { printable } from "../report/text.js";
import type { BenchReport } from "./bench.js";
import { benchText } from "./bench-text.js";

const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "x"];

/** The speedup curves of a benchmark. */
export function benchPage(title: string, report: BenchReport): Promise<string> {
  const { measured, projection } = report;
  const base = measured[0].threads;
  const curve = (name: string, points: readonly { threads: number; speedup: number }[], style: object): object => ({
    type: "scatter",
    mode: "lines+markers",
    name,
    x: points.map(({ threads }) => threads),
    y: points.map(({ speedup }) => speedup),
    ...style,
  });
  const chart = (id: string, counts: readonly number[], traces: object[]): Chart => {
    const ideal = counts.map((threads) => ({ threads, speedup: threads / base }));
    const xaxis = { type: "log", tickvals: counts, title: { text: "threads" } };
    const yaxis = { type: "log", tickvals: ideal.map(({ speedup }) => speedup), title: { text: "speedup" } };
    return {
      id,
      traces: [...traces, curve("ideal", ideal, { mode: "lines", line: { color: "#8c959f", dash: "dot" } })],
      layout: { xaxis, yaxis },
    };
  };
  const projected = [{ threads: base, speedup: 1 }, ...projection.projected.filter(({ threads }) => threads > base)];
  const allCounts = [...new Set([...measured, ...projected].map(({ threads }) => threads))].sort(
    (one, other) => one - other,
  );
  const whole = chart("whole", allCounts, [
    curve("estimated", projected, {
      line: { color: SERIES_COLOURS[1], dash: "dash" },
      marker: { symbol: "circle-open" },
    }),
    curve(
      "measured",
      measured.map(({ threads, whole }) => ({ threads, ...whole })),
      { line: { color: SERIES_COLOURS[0] } },
    ),
    curve(
      "the machine's ceiling, measured",
      measured
        .map(({ threads, ceiling }) => ({ threads, speedup: ceiling?.speedup ?? 1 }))
        .filter((_, at) => at === 0 || measured[at].ceiling),
      { line: { color: SERIES_COLOURS[2] }, marker: { symbol: "diamond" } },
    ),
  ]);
  const stageCurves = Object.keys(measured[0].stages).map((stage, at) =>
    curve(
      stage,
      measured.map(({ threads, stages }) => ({ threads, ...stages[stage] })),
      {
        line: { color: SERIES_COLOURS[at % SERIES_COLOURS.length] },
        marker: { symbol: SYMBOLS[at], size: 9 },
      },
    ),
  );
  const byStage = chart(
    "stages",
    measured.map(({ threads }) => threads),
    stageCurves,
  );
  const body = html`<div class="columns">${chartPlace(whole, "The whole process")}${chartPlace(byStage, "Each stage, measured")}</div>
<pre>${report.warnings.map((warning) => `warning: ${printable(warning)}\n`).join("")}${benchText(report)}</pre>`;
  return page(`Speedup on ${printable(title)}`, body, { charts: [whole, byStage] });
}
