import type { Summary } from "../flows/summary.js";
import type { Chart } from "../report/browser/page-data.js";
import { type Content, escaped, html, htmlTable } from "../report/html.js";
import { chartPlace, page, SERIES_COLOURS } from "../report/page.js";
import { printable } from "../report/text.js";
import type { JobOverview } from "./overview.js";
import { batchTotals, hasOverflow, scoresOf, statusText } from "./overview-text.js";

const LABEL_CHARACTERS = 44;
const PIXELS_PER_BAR = 22;
const HEADS = ["job", "status", "files", "wire", "vias", "wire + vias", "overflow", "seconds", "above best"];

/** Compares the jobs of a batch, and links to their reports. */
export function batchPage(title: string, jobs: readonly JobOverview[]): Promise<string> {
  // Only results that fit, and for one design, can be compared.
  const least = new Map<string, number>();
  for (const { options, summary } of jobs.filter(isLegal))
    if (summary) least.set(options.design, Math.min(least.get(options.design) ?? scoreOf(summary), scoreOf(summary)));
  const aboveBest = (job: JobOverview): number | undefined =>
    isLegal(job) && job.summary ? 100 * (scoreOf(job.summary) / (least.get(job.options.design) || 1) - 1) : undefined;

  const rowOf = (job: JobOverview): Content[] => {
    const links = Object.entries({ routes: job.routes, log: job.log }).map(
      ([text, href]) => href && html`<a href="${href}">${text}</a> `,
    );
    const details = [job.detail, ...job.earlierAttempts.map((attempt) => `earlier: ${attempt}`)].filter(Boolean);
    const above = aboveBest(job);
    return [
      job.report ? html`<a href="${job.report}">${printable(job.name)}</a>` : printable(job.name),
      html`${isLegal(job) ? job.status : html`<strong>${statusText(job)}</strong>`}${details.map((line) => html`<div class="note">${printable(line)}</div>`)}`,
      links,
      ...scoresOf(job),
      above === undefined ? "" : `${Math.max(0, above).toFixed(2)}%`,
    ];
  };
  const groups = {
    "Not finished": jobs.filter(({ status }) => status !== "done"),
    "With overflow": jobs.filter(hasOverflow),
    Legal: jobs.filter(isLegal),
  };
  const tables = Object.entries(groups).map(
    ([heading, group]) => group.length > 0 && html`<h2>${heading}</h2>${htmlTable(HEADS, group.map(rowOf), 3)}`,
  );
  const quality = barChart("quality", "percent", jobs, aboveBest);
  const times = barChart("times", "seconds", jobs, ({ summary }) => summary?.seconds.total);
  const body = html`<p>${batchTotals(jobs)}</p>
${tables}
<p class="note">The last column compares a job with the best legal one on its design: by wire + vias, or in ISPD 2024 by cost.</p>
<div class="columns">${quality && chartPlace(quality, "Above the best on the design")}${times && chartPlace(times, "Time of the last attempt", "Orange has overflow, or is not finished.")}</div>`;
  return page(`Batch ${printable(title)}`, body, { charts: [quality, times].filter((chart) => chart !== undefined) });
}

/** Of the jobs that have a value, if any has. */
function barChart(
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

function isLegal(job: JobOverview): boolean {
  return job.status === "done" && !hasOverflow(job);
}

function scoreOf({ cost, total }: Summary): number {
  return cost?.total ?? total;
}

/** The end of a name is what tells the jobs of a sweep apart. */
function labelOf(name: string): string {
  const characters = [...printable(name)];
  const shown = characters.length > LABEL_CHARACTERS ? ["…", ...characters.slice(1 - LABEL_CHARACTERS)] : characters;
  // Plotly knows few entities by name, and would take $...$ for mathematics.
  return escaped(shown.join("")).replaceAll("&quot;", "&#34;").replaceAll("$", "&#36;");
}
