// Checkpoints and batch folders on users' disks hold these names and values. None of them may change.
import { Option } from "commander";
import { expect, test } from "vitest";
import { BatchFolder } from "../../src/batch/folder.ts";
import { readManifest } from "../../src/batch/manifest.ts";
import { designOptionsOf } from "../../src/options/design-options.ts";
import { ALL_OPTIONS } from "../../src/options/option-values.ts";
import { resultOptionsOf } from "../../src/options/result-options.ts";
import { resolveSettings } from "../../src/options/settings.ts";
import { fileWith, newPath } from "../support/files.js";

const storedFor = (options, ...files) =>
  resultOptionsOf(designOptionsOf({ design: "a.def", ...options }), resolveSettings(options), ...files);
const jobOf = (job) => readManifest(fileWith(JSON.stringify({ jobs: [{ design: "a.gr", ...job }] }), "m.yaml")).jobs[0];

test("a checkpoint of a plain run stores the effort, the schedule and the seed", () => {
  const stored = { effort: '"default"', schedule: '"tree"', seed: "1" };
  expect(storedFor({}, false)).toStrictEqual(stored);
  expect(storedFor({ objective: "wire", method: "negotiated", releaseKept: false }, false)).toStrictEqual(stored);
});

test("a checkpoint stores every option that shapes the routes, and no path or thread count", () => {
  const options = {
    ...{ lef: ["a.lef"], placement: "a.pl", netFile: "a.net", threads: 3, bound: true },
    ...{ tile: [32, 40], stack: "H1,V2", layerRange: "2-5", clockLayerRange: "4-5", clockNets: ["clk*"] },
    ...{ cut: [{ share: 0.5, layers: "2", region: [0, 0, 9, 9] }], macroHalo: 0, maxFanout: 50 },
    ...{ effort: "high", schedule: "paper", regions: 16, viaCost: 0, seed: 0, releaseKept: true },
    ...{ objective: "capacitance", method: "lp", steiner: "ant-colony", antColony: { ants: 2 } },
  };
  expect(storedFor(options, true, "abc")).toStrictEqual({
    effort: '"high"',
    schedule: '"paper"',
    regions: "16",
    viaCost: "0",
    seed: "0",
    releaseKept: "true",
    tile: "[32,40]",
    stack: '"H1,V2"',
    layerRange: '"2-5"',
    clockLayerRange: '"4-5"',
    clockNets: '["clk*"]',
    cut: '[{"share":0.5,"layers":"2","region":[0,0,9,9]}]',
    macroHalo: "0",
    maxFanout: "50",
    keep: "true",
    objective: '"capacitance"',
    method: '"lp"',
    antColony: '{"alpha":0.6,"beta":0.3,"rho":0.2,"xi":0.1,"ants":2,"iterations":10}',
    constraints: '"abc"',
  });
});

test("a sweep names its jobs, and so their folders, in a fixed order of options", () => {
  const name = [
    "lef=l placement=p net-file=n tile=9 stack=H1 layer-range=2 clock-layer-range=3 clock-nets=c cut=0.1 macro-halo=1",
    "max-fanout=9 effort=fast schedule=tree regions=2 via-cost=2 seed=2 constraints=c objective=wire method=lp",
    "steiner=ant-colony ant-colony=ants=2 keep=k release-kept=true allow-congestion=true threads=1 memory=1G",
    "time-limit=1m checkpoint-interval=1s retries=0",
  ].join(" ");
  const axes = name.split(" ").map((axis) => /^(.+?)=(.+)$/.exec(axis).slice(1));
  expect(jobOf({ sweep: Object.fromEntries(axes.toReversed()) }).name).toBe(`a.gr ${name}`);
});

test("a job's state counts for the same options in any order, and for no others", async () => {
  const job = jobOf({ effort: "fast", seed: 2, cut: 0.1 });
  const folder = new BatchFolder(newPath("out"));
  await folder.writeJobs([job]);
  const reordered = Object.fromEntries(Object.entries(job.options).toReversed());
  await folder.writeState({ ...job, options: reordered }, { status: "done", earlier: [] });
  expect(folder.readState(job)).toMatchObject({ status: "done" });
  expect(folder.readState({ ...job, options: { ...job.options, seed: 3 } })).toBeUndefined();
  expect(folder.readState({ ...job, options: { ...job.options, regions: 4 } })).toBeUndefined();
});

test("each flag spells its option's name, by which the command line hands it to the library", () => {
  expect(ALL_OPTIONS.map(({ flag }) => new Option(flag).attributeName())).toEqual(ALL_OPTIONS.map(({ name }) => name));
});
