import { expect, test } from "vitest";
import { negotiate } from "../../src/router/negotiation/negotiate.ts";

/** A router whose rounds end with the given overflows, and then with the last of them for ever. */
function scripted(start, overflows) {
  const router = {
    rounds: 0,
    overflow: start,
    async run() {
      router.overflow = overflows[Math.min(router.rounds++, overflows.length - 1)];
      return { overflow: router.overflow };
    },
    markBest() {
      router.best = router.overflow;
    },
    forgetBest() {},
    async returnToBest() {
      router.overflow = router.best;
      return { overflow: router.best };
    },
  };
  return router;
}

test.each([
  ["stops at zero overflow", [500, 0, 300], { rounds: 2, overflow: 0 }],
  ["returns to its best state on a plateau", [500, 400, 700, 600], { rounds: 5, overflow: 400 }],
  ["returns to its start if no round betters it", [2000], { rounds: 3, overflow: 1000 }],
  ["takes a slow trickle for a plateau", [999, 998, 997, 996], { rounds: 3, overflow: 997 }],
  ["asks how long to wait at its best state", [...Array(12).fill(2), 0], { rounds: 13, overflow: 0 }],
])("negotiation %s", async (_, overflows, expected) => {
  const router = scripted(1000, overflows);
  const stats = await negotiate(
    router,
    { overflow: 1000 },
    { roundAfter: () => ({}), patience: ({ overflow }) => (overflow < 10 ? 20 : 3) },
  );
  expect(router).toMatchObject(expected);
  expect(stats.overflow).toBe(expected.overflow);
});
