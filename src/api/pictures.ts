import { basename, resolve } from "node:path";
import { InputError } from "../base/input-error.js";
import type { Outcome } from "../coordinator/coordinator.js";
import { appendPacked, replaceFile } from "../formats/files/output-file.js";
import type { Call } from "../report/run-description.js";

interface PicturePaths {
  readonly report?: string;
  readonly png?: string;
}

/** Opens the files for the pictures, lets `work` run with their paths, and draws its outcome. */
export function withPictures(
  call: Call,
  { report, png }: PicturePaths,
  work: (paths: string[]) => Promise<Outcome>,
): Promise<Outcome> {
  if (report && png && resolve(report) === resolve(png))
    throw new InputError(`${png}: the report and the png need a file each`);
  const paths = [report, png].filter((path) => path !== undefined);
  // The drawing code is loaded late, because every module adds to the start-up of a plain run.
  const withPng = (): Promise<Outcome> =>
    drawnTo(
      png,
      () => work(paths),
      async (outcome) => (await import("../report/heat-png.js")).heatPng(outcome.congestionMap),
    );
  return drawnTo(report, withPng, async (outcome) => {
    const [{ routePage }, { describeRun }] = await Promise.all([
      import("../report/route-page.js"),
      import("../report/run-description.js"),
    ]);
    return Buffer.from(await routePage(basename(call.options.design), describeRun(call, new Date()), outcome));
  });
}

function drawnTo(
  path: string | undefined,
  work: () => Promise<Outcome>,
  draw: (outcome: Outcome & Required<Pick<Outcome, "congestionMap">>) => Promise<Uint8Array>,
): Promise<Outcome> {
  if (path === undefined) return work();
  return replaceFile(path, async (output) => {
    const outcome = await work();
    if (outcome.congestionMap) appendPacked(output, await draw({ ...outcome, congestionMap: outcome.congestionMap }));
    return outcome;
  });
}
