import { expect, test } from "vitest";
import { descentRound } from "../../src/router/negotiation/schedules.ts";
import { EFFORTS } from "../../src/router/tuning.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { read } from "../support/reading.js";
import { firstRoutes } from "../support/rounds.js";

const [LOWER_LEFT, LOWER_RIGHT, UPPER_LEFT, UPPER_RIGHT] = [0, 1, 2, 3].map((tile) => [tile % 2, tile >> 1]);

test("descent leaves an edge that sets the maximum, unless many do", async () => {
  // Each boundary has two layers of one track. The last net stacks up on the lower one, or fills a layer of two others.
  const nets = [
    ...Array(4).fill([LOWER_LEFT, LOWER_RIGHT]),
    ...Array(2).fill([LOWER_RIGHT, UPPER_RIGHT]),
    ...Array(3).fill([LOWER_LEFT, UPPER_LEFT]),
    ...Array(3).fill([UPPER_LEFT, UPPER_RIGHT]),
    [LOWER_LEFT, UPPER_RIGHT],
  ];
  const design = await read(fileWith(designText({ width: 2, height: 2, layers: alternating(4, 1), nets })));
  const { run, graph } = await firstRoutes(design);
  const descendAsIf = (totals) =>
    run(descentRound({ via: 1, slope: 0, gain: 0 }, totals, EFFORTS.default.negotiation.rounds, graph));

  expect(await descendAsIf({ overflow: 1000, stackedOverflow: 99 })).toMatchObject({ overflow: 6, stackedOverflow: 1 });
  expect(await descendAsIf({ overflow: 1000, stackedOverflow: 1 })).toMatchObject({ overflow: 6, stackedOverflow: 0 });
});
