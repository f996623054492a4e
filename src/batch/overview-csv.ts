import { csvText } from "../formats/text/csv.js";
import { DECIMAL } from "../formats/text/scanner.js";
import { type JobOverview, sweptKeysOf } from "./overview.js";

const COLUMNS: Record<string, (job: JobOverview) => string | number | boolean | undefined> = {
  name: ({ name }) => name,
  status: ({ status }) => status,
  detail: ({ detail }) => detail,
  design: ({ options }) => options.design,
  legal: ({ summary }) => summary?.legal,
  nets: ({ summary }) => summary?.nets,
  wire: ({ summary }) => summary?.wire,
  vias: ({ summary }) => summary?.vias,
  total: ({ summary }) => summary?.total,
  totalOverflow: ({ summary }) => summary?.totalOverflow,
  maxOverflow: ({ summary }) => summary?.maxOverflow,
  cost: ({ summary }) => summary?.cost?.total,
  scaledWirelength: ({ summary }) => summary?.placement?.scaledWirelength,
  violations: ({ summary }) => summary?.violations?.length,
  switchedCapacitance: ({ summary }) => summary?.capacitance?.switched,
  seconds: ({ summary }) => summary?.seconds.total,
  threads: ({ summary }) => summary?.threads,
  earlierAttempts: ({ earlierAttempts }) => earlierAttempts.join("; "),
  routes: ({ routes }) => routes,
  report: ({ report }) => report,
  wireMicrons: ({ summary }) => summary?.wireMicrons,
  cpuSeconds: ({ usage }) => usage?.cpuSeconds,
  peakMegabytes: ({ usage }) => usage?.peakMegabytes,
};

export function batchCsv(jobs: readonly JobOverview[]): string {
  const swept = sweptKeysOf(jobs);
  // A swept key may be the name of a figure too, as `threads` is.
  const heads = [...Object.keys(COLUMNS), ...swept.map((key) => (key in COLUMNS ? `swept ${key}` : key))];
  const rows = jobs.map((job) => [
    ...Object.values(COLUMNS).map((read) => read(job)),
    ...swept.map((key) => numberOrText(job.sweep?.[key])),
  ]);
  // By the mark, spreadsheets know UTF-8.
  return csvText([heads, ...rows], { hasByteOrderMark: true });
}

function numberOrText(text: string | undefined): string | number | undefined {
  return text !== undefined && DECIMAL.test(text) ? Number(text) : text;
}
