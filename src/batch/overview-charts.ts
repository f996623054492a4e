import type { Summary } from "../flows/summary.js";
import { DECIMAL } from "../formats/text/scanner.js";
import type { Chart } from "../report/browser/page-data.js";
import { escaped } from "../report/html.js";
import { SERIES_COLOURS } from "../report/page.js";
import { printable } from "../report/text.js";
import type { JobOverview } from "./overview.js";
import { hasOverflow } from "./overview-text.js";

const LABEL_CHARACTERS = 44;
const PIXELS_PER_BAR = 22;
/** A legend of more would hide the chart. The pointer still shows each job's name. */
const MOST_LINES_NAMED = 6;

const SWEEP_FIGURES: Readonly<Record<string, (summary: Summary) => number>> = {
  "Wire + vias": ({ total }) => total,
  Cost: ({ cost }) => cost?.total ?? Number.NaN,
  Overflow: ({ totalOverflow }) => totalOverflow,
  Seconds: ({ seconds }) => seconds.total,
};

type ScoredJob = JobOverview & { readonly summary: Summary; readonly sweep: Readonly<Record<string, string>> };

/** Each figure that the jobs have, against the values of one swept key. */
export function sweepCharts(id: string, key: string, jobs: readonly JobOverview[]): (Chart & { heading: string })[] {
  const shown = jobs.filter((job): job is ScoredJob => job.summary !== undefined && job.sweep?.[key] !== undefined);
  const values = [...new Set(shown.map(({ sweep }) => sweep[key]))];
  const isNumeric = values.every((value) => DECIMAL.test(value));
  const placeOf = ({ sweep }: ScoredJob): number => (isNumeric ? Number(sweep[key]) : values.indexOf(sweep[key]));
  const lines = linesOf(shown, key).map((line) => line.sort((one, other) => placeOf(one) - placeOf(other)));
  const ticks = {
    tickvals: values.map((value, at) => (isNumeric ? Number(value) : at)),
    ticktext: values.map(labelOf),
  };
  const layout = {
    height: 320,
    xaxis: { title: { text: labelOf(key) }, ...ticks, automargin: true, zeroline: false },
    yaxis: { automargin: true, rangemode: "nonnegative" },
    showlegend: lines.length > 1 && lines.length <= MOST_LINES_NAMED,
    legend: { orientation: "h", y: 1, yanchor: "bottom" },
  };
  return Object.entries(SWEEP_FIGURES)
    .filter(([, read]) => shown.some(({ summary }) => !Number.isNaN(read(summary))))
    .map(([figure, read], at) => {
      const traces = lines.map((line) => ({
        type: "scatter",
        mode: "lines+markers",
        name: labelOf(lineNameOf(line[0], key)),
        x: line.map(placeOf),
        y: line.map(({ summary }) => read(summary)),
        text: line.map(({ name }) => labelOf(name)),
        hoverinfo: "y+text",
        marker: { size: 8, symbol: line.map((job) => (isLegal(job) ? "circle" : "x")) },
      }));
      return { id: `${id}-${at}`, heading: `${figure} against ${key}`, traces, layout };
    });
}

/** Groups the jobs that differ only in that key. Their names do too: each has the key and its value. */
function linesOf(jobs: readonly ScoredJob[], key: string): ScoredJob[][] {
  const lines = new Map<string, ScoredJob[]>();
  for (const job of jobs) {
    const identity = `${job.options.design}\n${lineNameOf(job, key)}`;
    lines.set(identity, [...(lines.get(identity) ?? []), job]);
  }
  return [...lines.values()];
}

function lineNameOf({ name, sweep }: ScoredJob, key: string): string {
  return name.replace(` ${key}=${sweep[key]}`, "");
}

/** Of the jobs that have a value, if any has. */
export function barChart(
  id: string,
  unit: string,
  jobs: readonly JobOverview[],
  read: (job: JobOverview) => number | undefined,
): Chart | undefined {
  const shown = jobs.filter((job) => read(job) !== undefined);
  if (shown.length === 0) return undefined;
  const places = [...shown.keys()];
  const trace = {
    type: "bar",
    orientation: "h",
    x: shown.map(read),
    y: places,
    hoverinfo: "x",
    marker: { color: shown.map((job) => SERIES_COLOURS[isLegal(job) ? 0 : 1]) },
  };
  const layout = {
    height: 80 + PIXELS_PER_BAR * shown.length,
    xaxis: { title: { text: unit }, rangemode: "tozero" },
    yaxis: {
      tickvals: places,
      ticktext: shown.map(({ name }) => labelOf(name)),
      range: [shown.length - 0.5, -0.5],
      automargin: true,
    },
  };
  return { id, traces: [trace], layout };
}

export function isLegal(job: JobOverview): boolean {
  return job.status === "done" && !hasOverflow(job);
}

export function scoreOf({ cost, total }: Summary): number {
  return cost?.total ?? total;
}

/** The end of a name is what tells the jobs of a sweep apart. */
function labelOf(name: string): string {
  const characters = [...printable(name)];
  const shown = characters.length > LABEL_CHARACTERS ? ["…", ...characters.slice(1 - LABEL_CHARACTERS)] : characters;
  // Plotly knows few entities by name, and would take $...$ for mathematics.
  return escaped(shown.join("")).replaceAll("&quot;", "&#34;").replaceAll("$", "&#36;");
}
