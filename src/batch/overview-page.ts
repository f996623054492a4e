import { type Content, html, htmlTable } from "../report/html.js";
import { chartPlace, page } from "../report/page.js";
import { printable } from "../report/text.js";
import { type JobOverview, sweptKeysOf } from "./overview.js";
import { barChart, isLegal, scoreOf, sweepCharts } from "./overview-charts.js";
import { batchTotals, hasOverflow, scoresOf, statusText } from "./overview-text.js";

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
  const sweeps = sweptKeysOf(jobs).map((key, at) => sweepCharts(`sweep-${at}`, key, jobs));
  const sweepPlaces = sweeps.map(
    (charts) => html`<div class="columns">${charts.map((chart) => chartPlace(chart, chart.heading))}</div>`,
  );
  const sweepNote = html`<p class="note">A line joins the jobs that differ only in the swept value. A cross has overflow, or is not finished.</p>`;
  const body = html`<p>${batchTotals(jobs)}</p>
${tables}
<p class="note">The last column compares a job with the best legal one on its design: by wire + vias, or in ISPD 2024 by cost.</p>
<div class="columns">${quality && chartPlace(quality, "Above the best on the design")}${times && chartPlace(times, "Time of the last attempt", "Orange has overflow, or is not finished.")}</div>
${sweeps.flat().length > 0 && [sweepPlaces, sweepNote]}`;
  return page(`Batch ${printable(title)}`, body, {
    charts: [quality, times, ...sweeps.flat()].filter((chart) => chart !== undefined),
  });
}
