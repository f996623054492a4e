import { createHash } from "node:crypto";
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { Random } from "../../dist/base/random.js";
import { generate, route } from "../../dist/index.js";
import { createStopFlag, cutRoundShort, stopAfterRound } from "../../dist/runtime/stop-flag.js";
import { fileWith, newFolder, newPath, ROOT, SAMPLE } from "../support/files.js";
import { hugeNetsDesign } from "../support/huge-nets.js";
import { routeInline } from "../support/inline.js";
import { lefDef } from "../support/lefdef.js";
import { textAt } from "../support/reading.js";
import { runSavingAll, someOf } from "./checkpoint-files.js";

async function generated(name, options) {
  const output = newPath(name);
  await generate({ output, nets: 250, layers: 4, macros: 0, ...options });
  return output;
}

function placed(seed = 1) {
  const random = new Random(seed);
  const pins = (count) => Array.from({ length: count }, () => [random.below(8), random.below(8)]);
  const nets = Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`n${at}`, pins(2 + (at % 4))]));
  return lefDef({ width: 8, height: 8, nets });
}

/** Where the same design has lost tracks since the kept routes were made. */
async function withKept() {
  const design = await generated("a.gr", { utilization: 0.8 });
  const { output: keep } = await routeInline(design, { effort: "fast" });
  return { design, keep, releaseKept: true, cut: [{ share: 0.25 }], effort: "fast" };
}

const CASES = [
  ["a tight design", async () => ({ design: await generated("a.gr", { utilization: 0.9 }) })],
  ["high effort", async () => ({ design: await generated("a.gr", { nets: 120 }), effort: "high" })],
  ["overflow that stays", async () => ({ design: await generated("a.gr"), cut: [{ share: 0.7 }], effort: "fast" })],
  ["the paper's schedule", async () => ({ design: await generated("a.gr", { utilization: 0.9 }), schedule: "paper" })],
  ["ISPD 2024", async () => ({ design: await generated("a.cap", { utilization: 0.9 }) })],
  ["LEF/DEF", async () => placed()],
  ["kept routes that are released", withKept],
  ["huge nets", async () => ({ design: hugeNetsDesign(), effort: "fast" })],
];

describe.each(CASES)("%s", (_, makeOptions) => {
  let options;
  let whole;
  beforeAll(async () => {
    options = await makeOptions();
    whole = await runSavingAll(options);
  });

  test("resumes from any round to the bytes of an unbroken run, under any timing", async () => {
    expect(whole.text).toBe((await routeInline(options)).text);
    expect(whole.saved.length).toBeGreaterThan(2);
    const random = new Random(2);
    for (const path of someOf(whole.saved, 20)) {
      const folder = newFolder();
      copyFileSync(path, join(folder, "checkpoint-000001.bin"));
      const hooks = { pick: (count) => random.below(count) };
      const { text, summary } = await routeInline(options, { checkpoints: { folder, resume: "always" }, hooks });
      expect(summary.resumedRounds).toBe(whole.saved.indexOf(path) + 1);
      expect(text, path).toBe(whole.text);
    }
  });

  test("stopped after or inside any round, it connects every net, and still resumes to those bytes", async () => {
    for (const [turn, last] of someOf([...whole.saved.keys()], 6).entries()) {
      const checkpoints = { folder: newFolder(), resume: "always", interval: 0 };
      const stop = createStopFlag();
      let rounds = 0;
      let tasks = 0;
      const aroundTask = (_task, work) => {
        if (rounds === last) stopAfterRound(stop, "signal");
        if (rounds === last && turn % 2 && ++tasks > turn) cutRoundShort(stop);
        work();
      };
      const onProgress = ({ round }) => round && rounds++;
      const { summary } = await routeInline(options, { checkpoints, stop, hooks: { aroundTask }, onProgress });
      expect(summary).toMatchObject({ stopped: "signal", faultCount: 0 });
      expect((await routeInline(options, { checkpoints })).text, `round ${last}`).toBe(whole.text);
    }
  });
});

test.each([
  ["fits", { utilization: 0.85 }, { effort: "high" }],
  ["does not fit", {}, { cut: [{ share: 0.5 }], congestionRounds: 30 }],
])("on a design that %s, each round reports the overflow that a stop after it writes", async (_, design, flags) => {
  const options = { design: await generated("a.gr", design), ...flags };
  const rounds = [];
  const whole = await routeInline(options, {
    onProgress: ({ stage, round }) => round && rounds.push({ stage, ...round }),
  });
  expect(whole.summary.legal).toBe(flags.cut === undefined);
  expect(rounds.at(-1).overflow).toBe(whole.summary.totalOverflow);
  const firstFit = rounds.findIndex(({ overflow }) => overflow === 0);
  if (firstFit >= 0) expect(rounds.slice(firstFit).filter(({ overflow }) => overflow > 0)).toEqual([]);
  for (const stage of ["planar", "layers", "refine"]) {
    const inStage = [...rounds.keys()].filter((at) => rounds[at].stage === stage);
    expect(inStage.length).toBeGreaterThan(0);
    for (const last of someOf(inStage, 4)) {
      const stop = createStopFlag();
      let done = 0;
      const onProgress = ({ round }) => round && done++ === last && stopAfterRound(stop, "time-limit");
      const { summary } = await routeInline(options, { stop, onProgress });
      expect(summary, `round ${last}`).toMatchObject({ stopped: "time-limit", totalOverflow: rounds[last].overflow });
    }
  }
});

describe("a folder of checkpoints", () => {
  let design;
  let whole;
  beforeAll(async () => {
    design = await generated("a.gr", { utilization: 0.9 });
    whole = await runSavingAll({ design });
  });
  const copy = () => {
    const folder = newFolder();
    cpSync(whole.folder, folder, { recursive: true });
    return [folder, ...readdirSync(folder).map((name) => join(folder, name))];
  };
  const resume = (folder, options) => routeInline(design, { checkpoints: { folder, resume: "always" }, ...options });
  const flipByte = (path, at) => {
    const bytes = readFileSync(path);
    bytes[at < 0 ? bytes.length + at : at] ^= 1;
    writeFileSync(path, bytes);
  };

  test("holds the last two", () => {
    expect(readdirSync(whole.folder).map((name) => Number(/\d+/.exec(name)))).toEqual([
      whole.saved.length - 1,
      whole.saved.length,
    ]);
  });

  test.each([
    ["empty", (path) => truncateSync(path, 0)],
    ["cut short", (path) => truncateSync(path, 5000)],
    ["wrong in its version", (path) => flipByte(path, "viaduct checkpoint ".length)],
    ["wrong in its header", (path) => flipByte(path, 60)],
    ["wrong in its state", (path) => flipByte(path, -500)],
  ])("falls back from a newest that is %s", async (_, damage) => {
    const [folder, , newest] = copy();
    damage(newest);
    const { text, summary } = await resume(folder);
    expect(text).toBe(whole.text);
    expect(summary.resumedRounds).toBe(whole.saved.length - 1);
    expect(summary.warnings).toEqual([`${newest}: this checkpoint is damaged, and is passed over`]);
  });

  test("starts anew, and says so, if none is whole", async () => {
    const [folder, ...files] = copy();
    for (const path of files) flipByte(path, -1);
    const { text, summary } = await resume(folder);
    expect(text).toBe(whole.text);
    expect(summary.resumedRounds).toBeUndefined();
    expect(summary.warnings.at(-1)).toMatch(/no checkpoint to resume/);
  });

  test.each([
    [{ seed: 5 }, "it was saved with --seed 1, and this run has --seed 5"],
    [{ effort: "fast" }, 'and this run has --effort "fast"'],
    [{ maxFanout: 5 }, "it was saved with no --max-fanout, and this run has --max-fanout 5"],
    [{ design: SAMPLE }, "the design or the kept routes have changed"],
  ])("is refused, and left whole, under %o", async (options, reason) => {
    const [folder, ...files] = copy();
    await expect(resume(folder, options)).rejects.toThrow(reason);
    expect(readdirSync(folder).map((name) => join(folder, name))).toEqual(files);
  });

  test("is refused when one pin has moved, and accepted when the design is only moved and gzipped", async () => {
    const text = textAt(design);
    const moved = text.replace(/^(n7 .*\n)(\d+)/m, (_, head, x) => head + (x < 20 ? Number(x) + 10 : x - 10));
    await expect(resume(copy()[0], { design: fileWith(moved) })).rejects.toThrow(/have changed/);
    const { summary } = await resume(copy()[0], { design: fileWith(gzipSync(text)) });
    expect(summary.resumedRounds).toBe(whole.saved.length);
  });

  test("of a later format is refused by its version", async () => {
    const [folder, , newest] = copy();
    const body = Buffer.from("viaduct checkpoint 3\nanything");
    writeFileSync(newest, Buffer.concat([body, createHash("sha256").update(body).digest()]));
    await expect(resume(folder)).rejects.toThrow(/format version 3, and this Viaduct reads versions 1 to 2/);
  });

  test("that goes away costs a warning, and not the run", async () => {
    const folder = newFolder();
    const onProgress = ({ round }) => round && rmSync(folder, { recursive: true, force: true });
    const checkpoints = { folder, resume: "never", interval: 0 };
    const { text, summary } = await routeInline(design, { checkpoints, onProgress });
    expect(text).toBe(whole.text);
    expect(summary.warnings[0]).toMatch(/the run went on without it/);
  });
});

test("a checkpoint of format version 1 resumes", async () => {
  const fixtures = join(ROOT, "test/fixtures");
  const [design, checkpoint, output] = [join(fixtures, "tight.gr"), newFolder(), newPath("out")];
  cpSync(join(fixtures, "checkpoint-v1"), checkpoint, { recursive: true });
  const summary = await route({ design, output, checkpoint, resume: true, threads: 1 });
  expect(summary).toMatchObject({ legal: true, warnings: [expect.stringContaining("it has format version 1")] });
  expect(summary.resumedRounds).toBeGreaterThan(3);
});
