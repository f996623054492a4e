// Resuming from the routes alone: from version 1, from another algorithm revision, and after a reader was mended.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { readCheckpoint } from "../../src/checkpoint/checkpoint-file.ts";
import { ALGORITHM_REVISION } from "../../src/checkpoint/revision.ts";
import { createStopFlag, stopAfterRound } from "../../src/runtime/stop-flag.ts";
import { fileWith, newPath, ROOT } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import {
  folderWith,
  headerOf,
  optionsOf,
  runSavingAll,
  STORED_RUNS,
  someOf,
  storedCheckpoint,
  storedInput,
} from "./checkpoint-files.js";

const OTHER_REVISION = { revision: 0 };
const NAMES = Object.keys(STORED_RUNS);

const resume = (options, folder, more) => routeInline(options, { checkpoints: { folder, resume: "always" }, ...more });
const notesOf = ({ warnings }) => warnings.filter((warning) => /checkpoint|saved routes/.test(warning));
const sizeOf = ({ wire, vias }) => wire + vias;
const smallWith = (edit) => fileWith(edit(readFileSync(storedInput("small.gr"), "utf8")));
const movePin = (text) => text.replace(/^(n7 .*\n)(\d+)/m, (_, head, x) => head + ((Number(x) + 40) % 80));

describe.each([
  [1, {}, "it has format version 1"],
  [2, OTHER_REVISION, `it is of algorithm revision 0, and this is ${ALGORITHM_REVISION}`],
])("version %i", (version, changes, reason) => {
  const stored = (name) => folderWith(storedCheckpoint(version, name), changes);

  test.each(NAMES)("%s goes on in its stage, and says so", async (name) => {
    const { stage, rounds, legal } = STORED_RUNS[name];
    const stages = [];
    const { summary } = await resume(optionsOf(name), stored(name), { onProgress: (now) => stages.push(now.stage) });
    expect(summary).toMatchObject({ legal, faultCount: 0, resumedRounds: rounds });
    expect(stages.slice(0, 2)).toEqual(["read", stage]);
    expect(notesOf(summary)).toEqual([expect.stringMatching(`${reason}.* from its routes in the ${stage} stage`)]);
  });

  test.each(["planar", "layers", "annealing", "ispd2024-refine", "released"])(
    "%s has the wire, vias and overflow that it was saved with, once it is placed",
    async (name) => {
      const { wire, vias, overflow } = headerOf(storedCheckpoint(1, name)).entries.at(-1);
      const { saved } = await runSavingAll(optionsOf(name), stored(name));
      const placed = headerOf(saved[0]).replay.entries.findLast(({ step }) => step.endsWith("place"));
      expect(placed).toMatchObject({ wire, vias, overflow });
    },
  );

  test("relaxed capacities are not taken for the real ones", async () => {
    const relaxedOverflow = headerOf(storedCheckpoint(1, "layers-relaxed")).entries.at(-1).overflow;
    const { saved } = await runSavingAll(optionsOf("layers-relaxed"), stored("layers-relaxed"));
    expect(headerOf(saved[0]).replay.entries[0].overflow).toBeGreaterThan(relaxedOverflow);
  });

  test("the released nets stay released, the others stay kept, and both are saved again", async () => {
    const { summary, saved } = await runSavingAll(optionsOf("released"), stored("released"));
    const [before, after] = [storedCheckpoint(2, "released"), saved[0]].map(readCheckpoint);
    const [treeLengths, , , , released] = before.arrays;
    expect(released.length).toBeGreaterThan(0);
    expect([after.header.releaseReach, after.arrays[4]]).toEqual([0, released]);
    expect(summary.keptNets).toBe(treeLengths.filter((length) => length === 0).length);
  });

  test("the peaks of the linear program are still reported and saved", async () => {
    const { summary, saved } = await runSavingAll(optionsOf("lp"), stored("lp"));
    const { lp } = headerOf(storedCheckpoint(2, "lp"));
    expect(Object.keys(lp)).toEqual(["value", "rounded", "ratio"]);
    expect([summary.lp, headerOf(saved[0]).lp]).toEqual([lp, lp]);
  });

  test("stopped at once in annealing, it writes the legal routing that it had kept", async () => {
    const stop = createStopFlag();
    stopAfterRound(stop, "signal");
    const { summary } = await resume(optionsOf("annealing"), stored("annealing"), { stop });
    expect(summary).toMatchObject({ stopped: "signal", legal: true });
  });

  test("is refused under other options", async () => {
    await expect(resume(optionsOf("refine"), stored("refine"), { seed: 2 })).rejects.toThrow("saved with --seed 1");
  });
});

test.each(NAMES)("version 2 as stored, %s, ends as its run did", async (name) => {
  const { rounds, legal } = STORED_RUNS[name];
  const { summary } = await resume(optionsOf(name), folderWith(storedCheckpoint(2, name)));
  expect(summary).toMatchObject({ legal, faultCount: 0, resumedRounds: rounds });
});

test.each(["planar", "layers-relaxed", "annealing", "budgets", "lp", "released", "ispd2024-layers"])(
  "a run that took up the routes of %s saves checkpoints that resume to its bytes",
  async (name) => {
    const { rounds, legal } = STORED_RUNS[name];
    const whole = await runSavingAll(optionsOf(name), folderWith(storedCheckpoint(1, name)));
    expect(whole.saved.length).toBeGreaterThan(0);
    for (const path of someOf(whole.saved, 3)) {
      const { text, summary } = await resume(optionsOf(name), folderWith(path));
      expect([summary.resumedRounds, notesOf(summary)]).toEqual([rounds + whole.saved.indexOf(path) + 1, []]);
      expect(text, path).toBe(whole.text);
    }
    const again = await resume(optionsOf(name), folderWith(whole.saved[0], OTHER_REVISION));
    expect(again.summary).toMatchObject({ legal, faultCount: 0, resumedRounds: rounds + 1 });
  },
);

test("a legal routing ends legal from any later round, and a finished one gets no longer", async () => {
  const options = optionsOf("annealing");
  const whole = await runSavingAll(options);
  let summary;
  for (const path of someOf(whole.saved, 6)) {
    ({ summary } = await resume(options, folderWith(path, OTHER_REVISION)));
    expect(summary.legal, path).toBe(true);
  }
  expect(sizeOf(summary)).toBeLessThanOrEqual(sizeOf(whole.summary));
});

describe("a DEF whose GCELLGRID now gives way to OpenROAD's GCells", () => {
  const options = { ...optionsOf("lefdef"), threads: 1, allowCongestion: true };
  const withSegments = (more) =>
    route({ ...options, output: newPath("a.guide"), segments: newPath("a.segs"), ...more });

  test.each([
    ["version 1", async () => storedCheckpoint(1, "lefdef")],
    ["version 2", async () => storedCheckpoint(2, "lefdef")],
    ["this revision", async () => (await runSavingAll(optionsOf("lefdef"))).saved.at(-1)],
  ])("goes on from the routes of %s, moved onto those", async (_, saved) => {
    const resumed = await withSegments({ checkpoint: folderWith(await saved()), resume: true });
    expect(resumed.faultCount).toBe(0);
    expect(resumed.resumedRounds).toBeGreaterThan(0);
    expect(sizeOf(resumed) / sizeOf(await withSegments())).toBeLessThan(1.1);
  });

  test.each([2000, 4500])("the sample's routes on GCells of %i end as segments that OpenROAD takes", async (side) => {
    const lines = ["X", "Y"].map((axis) => `GCELLGRID ${axis} 0 DO ${36000 / side} STEP ${side} ;\n`).join("");
    const design = fileWith(readFileSync(join(ROOT, "data/sample.def"), "utf8").replace(/^COMPONENTS/m, `${lines}$&`));
    const sample = { design, lef: [join(ROOT, "data/sample.lef")], cut: undefined };
    const { saved } = await runSavingAll(sample);
    const segments = newPath("a.segs");
    const resumed = await withSegments({ ...sample, segments, checkpoint: folderWith(saved.at(-1)), resume: true });
    expect(resumed.resumedRounds).toBeGreaterThan(0);
    expect(await checkInline({ ...sample, routes: segments })).toMatchObject({ legal: true, totalOverflow: 0 });
  });
});

describe("a design that is now read differently", () => {
  /** A checkpoint of this revision that has the edited design's files for its inputs, as if only the reader differed. */
  async function resumeAsRead(stage, design) {
    const { inputs } = headerOf((await runSavingAll({ design, effort: "fast" })).saved[0]);
    const options = optionsOf("refine");
    const path = (await runSavingAll(options)).saved.findLast((each) => headerOf(each).stage === stage);
    return (await resume(options, folderWith(path, { inputs }), { design })).summary;
  }

  test.each(["planar", "layers", "refine"])("has a pin that has moved joined to its route, in %s", async (stage) => {
    const summary = await resumeAsRead(stage, smallWith(movePin));
    expect(summary).toMatchObject({ legal: true, faultCount: 0 });
    expect(notesOf(summary)).toEqual([
      expect.stringMatching("now read differently"),
      expect.stringMatching(/redone: 1$/),
    ]);
  });

  test("has its wires taken off a layer that is no longer open", async () => {
    const closed = smallWith((text) => text.replace("horizontal capacity 4 0 12", "horizontal capacity 0 0 16"));
    const summary = await resumeAsRead("refine", closed);
    expect(summary).toMatchObject({ legal: true, faultCount: 0 });
    expect(notesOf(summary)[1]).toMatch(/redone: \d\d$/);
  });

  test("has the overflow removed that its capacities now give", async () => {
    const shifted = smallWith((text) => text.replace("horizontal capacity 4 0 12", "horizontal capacity 2 0 14"));
    const summary = await resumeAsRead("refine", shifted);
    expect([summary.legal, notesOf(summary).length]).toEqual([true, 1]);
  });

  test("is accepted by version 1 if most routes fit, and that is said", async () => {
    const folder = folderWith(storedCheckpoint(1, "budgets"));
    const { summary } = await resume(optionsOf("budgets"), folder, { design: smallWith(movePin) });
    expect(summary).toMatchObject({ legal: true, faultCount: 0 });
    expect(notesOf(summary)).toEqual([
      expect.stringMatching("has changed since or is now read"),
      expect.stringMatching(/redone: 1$/),
    ]);
  });

  test.each([
    ["other nets", () => storedInput("two-pin.gr")],
    ["its pins elsewhere", () => smallWith((text) => text.replace(/^(\d+) (\d+) (\d)$/gm, "$2 $1 $3"))],
  ])("is refused by version 1 if it has %s, or passed over in a batch", async (_, design) => {
    const folder = folderWith(storedCheckpoint(1, "refine"));
    await expect(resume(design(), folder)).rejects.toThrow(/have changed .* its routes do not fit the nets/);
    const { summary } = await routeInline(design(), { checkpoints: { folder, resume: "if it matches" } });
    expect(summary.resumedRounds).toBeUndefined();
  });
});

test("a comment added to the design does not keep a checkpoint from its replay", async () => {
  const whole = await runSavingAll(optionsOf("refine"));
  const { text, summary } = await resume(
    smallWith((design) => `${design}# a remark\n`),
    whole.folder,
  );
  expect([text, notesOf(summary)]).toEqual([whole.text, []]);
});

test.each([
  ["has other steps", (entries) => entries.slice(1)],
  ["has more steps", (entries) => [...entries, entries.at(-1)]],
])("a journal that %s than the run gives way to the routes", async (_, edit) => {
  const path = (await runSavingAll(optionsOf("refine"))).saved.at(-1);
  const { replay } = headerOf(path);
  const folder = folderWith(path, { replay: { ...replay, entries: edit(replay.entries) } });
  const { summary } = await resume(optionsOf("refine"), folder);
  expect(summary).toMatchObject({ legal: true, faultCount: 0 });
  expect(notesOf(summary)).toEqual([expect.stringMatching(/its journal .* in the refine stage/)]);
});

test("nothing of another revision's replay is read", async () => {
  const folder = folderWith(storedCheckpoint(2, "refine"), { ...OTHER_REVISION, replay: null });
  expect((await resume(optionsOf("refine"), folder)).summary.legal).toBe(true);
});

test("a stage that this version does not have is refused by its name", async () => {
  const folder = folderWith(storedCheckpoint(2, "refine"), { ...OTHER_REVISION, stage: "shielding" });
  await expect(resume(optionsOf("refine"), folder)).rejects.toThrow('saved in the stage "shielding"');
});

test("the job of a version 1 batch goes on from its routes", async () => {
  const fixtures = join(ROOT, "test/fixtures");
  const folder = folderWith(join(fixtures, "batch-v1/out/jobs/stopped-8322e87d24/checkpoints/checkpoint-000001.bin"));
  const checkpoints = { folder, resume: "if it matches" };
  const { summary } = await routeInline(join(fixtures, "tight.gr"), { seed: 2, checkpoints });
  expect([summary.legal, notesOf(summary)]).toEqual([true, [expect.stringMatching("format version 1")]]);
});
