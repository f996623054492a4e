import { expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { findHugeNets } from "../../src/router/huge-nets.ts";
import { createStopFlag, stopAfterRound } from "../../src/runtime/stop-flag.ts";
import { newPath } from "../support/files.js";
import { hugeNetsDesign } from "../support/huge-nets.js";
import { checkInline, routeInline } from "../support/inline.js";
import { read, textAt } from "../support/reading.js";

test("nets of many pins are found, and get pieces by their size", async () => {
  const { nets } = await read(hugeNetsDesign());
  expect(findHugeNets(nets)).toMatchObject({ nets: [0, 31, 32], mostPieces: [10, 8, 9] });
});

test.each([1, 2, 3])("huge nets that start with overflow end connected and legal, seed %i", async (seed) => {
  const design = hugeNetsDesign({ seed });
  const overflows = [];
  const { summary, output } = await routeInline(design, {
    onProgress: ({ round }) => round && overflows.push(round.overflow),
  });
  expect(overflows[0]).toBeGreaterThan(0);
  expect(summary).toMatchObject({ legal: true, faultCount: 0 });
  expect(await checkInline({ design, routes: output })).toMatchObject({ legal: true, total: summary.total });
});

test("their routes are the same in any order of tasks, and on real threads", async () => {
  const design = hugeNetsDesign();
  const random = new Random(3);
  const { text } = await routeInline(design);
  expect((await routeInline(design, { hooks: { pick: (count) => random.below(count) } })).text).toBe(text);
  const output = newPath("out");
  await route({ design, output, threads: 9 });
  expect(textAt(output)).toBe(text);
});

test("a round reports the overflow that a stop after it writes", async () => {
  const options = { design: hugeNetsDesign({ tracks: 1 }), congestionRounds: 6 };
  const rounds = [];
  const whole = await routeInline(options, {
    onProgress: ({ stage, round }) => round && rounds.push({ stage, ...round }),
  });
  expect(whole.summary.totalOverflow).toBeGreaterThan(0);
  expect(rounds.at(-1).overflow).toBe(whole.summary.totalOverflow);
  for (const last of [1, 3, rounds.length - 2]) {
    const stop = createStopFlag();
    let done = 0;
    const onProgress = ({ round }) => round && done++ === last && stopAfterRound(stop, "time-limit");
    const { summary } = await routeInline(options, { stop, onProgress });
    expect(summary, `round ${last}`).toMatchObject({ faultCount: 0, totalOverflow: rounds[last].overflow });
  }
});
