import { amount, grouped, printable, table } from "../report/text.js";
import type { JobOverview } from "./overview.js";

export function batchText(jobs: readonly JobOverview[]): string {
  const rows = jobs.map((job) => [printable(job.name), statusText(job), ...scoresOf(job)]);
  const details = jobs.filter(({ detail }) => detail !== "").map(({ name, detail }) => printable(`${name}: ${detail}`));
  const sections = [
    table([["job", "status", "wire", "vias", "wire + vias", "overflow", "seconds"], ...rows]),
    details.join("\n"),
    batchTotals(jobs),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

export function hasOverflow({ status, summary }: JobOverview): boolean {
  return status === "done" && summary?.legal === false;
}

/** Also where the overflow is allowed. */
export function statusText(job: JobOverview): string {
  return hasOverflow(job) ? "done with overflow" : job.status;
}

export function scoresOf({ summary }: JobOverview): string[] {
  if (!summary) return Array(5).fill("");
  const { wire, vias, total, totalOverflow, seconds } = summary;
  return [grouped(wire), grouped(vias), grouped(total), amount(totalOverflow), seconds.total.toFixed(1)];
}

export function batchTotals(jobs: readonly JobOverview[]): string {
  const counts = new Map<string, number>();
  for (const label of jobs.map(statusText)) counts.set(label, (counts.get(label) ?? 0) + 1);
  return `${jobs.length} ${jobs.length === 1 ? "job" : "jobs"}: ${[...counts].map(([label, count]) => `${count} ${label}`).join(", ")}`;
}
