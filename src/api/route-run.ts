import { resolve } from "node:path";
import { InputError } from "../base/input-error.js";
import { requireControls, requirePath } from "../base/requirements.js";
import type { CheckpointPlan } from "../checkpoint/checkpoints.js";
import { runOnCoordinator } from "../coordinator/client.js";
import type { Outcome } from "../coordinator/coordinator.js";
import type { Summary } from "../flows/summary.js";
import { keepBeside, prepareFolder, replaceFile } from "../formats/files/output-file.js";
import { designOptionsOf } from "../options/design-options.js";
import { checkedOptionsOf } from "../options/option-values.js";
import { requireOneObjective, resolveSettings } from "../options/settings.js";
import { withReadingWatch } from "../runtime/reading-watch.js";
import { withStopFlag } from "../runtime/stop-watch.js";
import type { RouteOptions } from "./options.js";
import { withPictures } from "./pictures.js";
import { requireAllWritten, withSideFiles } from "./side-files.js";

/** `route`, with all that it found. Every output is opened before any work, so that a bad path fails at once. */
export async function runRoute(
  options: RouteOptions,
  resume: CheckpointPlan["resume"],
  { recordsJobs = false } = {},
): Promise<Outcome> {
  const { output: path, keep, constraints, checkpoint: folder, checkpointInterval: interval } = options;
  const { rc, slacks, timer, timerLimit } = options;
  const source = designOptionsOf(options);
  const settings = resolveSettings(checkedOptionsOf("route", options));
  requirePath("output", path);
  requireControls(options);
  requireOneObjective(settings, options);
  if (timer === undefined && (settings.timingPasses !== undefined || timerLimit !== undefined))
    throw new InputError(`${timerLimit === undefined ? "--timing-passes" : "--timer-limit"} needs --timer`);
  if (folder === undefined && (resume !== "never" || interval !== undefined))
    throw new InputError("there is no --checkpoint folder to save to or resume from");
  if (folder !== undefined) await prepareFolder(folder);
  const checkpoints = folder === undefined ? undefined : { folder, resume, interval };

  // The routes take their place first, so that no failure of a picture can cost them.
  const outcome = await withPictures({ command: "route", options }, options, (pictures) => {
    const clash = pictures.find((picture) =>
      [path, keep ?? path].some((routes) => resolve(routes) === resolve(picture)),
    );
    if (clash) throw new InputError(`${clash}: a picture cannot take the place of routes`);
    return withSideFiles(options, [path, keep, ...pictures], (files, sidePaths) => {
      const outputs = [path, ...pictures, ...sidePaths];
      const task = {
        source,
        outputs,
        ...files,
        keep,
        ...{ constraints, rc, slacks, timer, timerLimit },
        checkpoints,
        wantsCongestionMap: pictures.length > 0,
        wantsNotableNets: options.report !== undefined,
      };
      return replaceFile(path, async (output) => {
        const routed = await withStopFlag(options, checkpoints !== undefined, (stop) =>
          withReadingWatch(options, (control) =>
            runOnCoordinator({ flow: "route", ...task, output, settings, stop, recordsJobs }, control),
          ),
        );
        return { ...routed, summary: await withEarlierResultKept(routed.summary, path) };
      });
    });
  });
  return requireAllWritten(outcome, path);
}

/** A run that was stopped with overflow may well be worse than the one whose file it replaces. */
async function withEarlierResultKept(summary: Summary, path: string): Promise<Summary> {
  const earlierResult = summary.stopped && summary.totalOverflow > 0 ? await keepBeside(path) : undefined;
  if (earlierResult === undefined) return summary;
  const warning = `${path} now holds a stopped run with overflow; the file that was there is kept as ${earlierResult}`;
  return { ...summary, earlierResult, warnings: [...summary.warnings, warning] };
}
