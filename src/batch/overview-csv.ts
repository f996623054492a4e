import { stringify } from "csv-stringify/sync";
import type { JobOverview } from "./overview.js";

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
};

/** What a spreadsheet would take for a formula, also after blanks, or for a number, a date or a truth value. */
const NOT_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r]|^\s*[\d.][\d\s.,:/%e+-]*$|^(true|false)$/i;

/** With a byte-order mark, by which spreadsheets know UTF-8. An apostrophe keeps text from being read as anything else. */
export function batchCsv(jobs: readonly JobOverview[]): string {
  const rows = jobs.map((job) => Object.values(COLUMNS).map((read) => read(job)));
  const cast = { boolean: String, string: (text: string) => (NOT_TEXT.test(text) ? `'${text}` : text) };
  return stringify([Object.keys(COLUMNS), ...rows], { bom: true, quoted_string: true, cast });
}
