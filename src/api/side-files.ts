import { resolve } from "node:path";
import { InputError } from "../base/input-error.js";
import type { SideFiles } from "../flows/side-files.js";
import { type Output, replaceFile } from "../formats/output-file.js";

type Paths = { readonly [Name in keyof SideFiles]?: string };

/** Opens the files that are asked for, and lets `work` run with them and their paths. `others` are the run's other routes and pictures. */
export function withSideFiles<Outcome>(
  { segments, congestionReport }: Paths,
  others: readonly (string | undefined)[],
  work: (files: SideFiles, paths: string[]) => Promise<Outcome>,
): Promise<Outcome> {
  requireOwnFile(segments, [...others, congestionReport], "the segments need a file of their own");
  requireOwnFile(congestionReport, others, "the congestion report needs a file of its own");
  const paths = [segments, congestionReport].filter((path) => path !== undefined);
  return withFile(segments, (segmentsFile) =>
    withFile(congestionReport, (reportFile) => work({ segments: segmentsFile, congestionReport: reportFile }, paths)),
  );
}

function requireOwnFile(path: string | undefined, others: readonly (string | undefined)[], message: string): void {
  if (path !== undefined && others.some((other) => other !== undefined && resolve(other) === resolve(path)))
    throw new InputError(`${path}: ${message}`);
}

function withFile<Outcome>(path: string | undefined, work: (file?: Output) => Promise<Outcome>): Promise<Outcome> {
  return path === undefined ? work() : replaceFile(path, work);
}
