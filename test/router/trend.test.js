import { expect, test } from "vitest";
import { Trend } from "../../src/router/negotiation/trend.ts";

/** The rounds until it stalls, if each looks at so many nets and leaves the overflow that `after` gives. */
function roundsUntilStalled(after, nets, { side = 1000, share = 1 } = {}) {
  const trend = new Trend(1e6, { gain: 0.05, share }, 100_000, { width: side, height: side });
  let rounds = 0;
  while (!trend.hasStalled({ rounds, nets: rounds * nets }))
    trend.note(after(++rounds), { rounds, nets: rounds * nets });
  return rounds;
}

const flat = () => 1e6;

test("it goes on while the overflow falls, and takes a trickle for a plateau", () => {
  expect(roundsUntilStalled((round) => 1e6 * 0.9 ** Math.min(round, 60), 10_000)).toBe(80);
  expect(roundsUntilStalled((round) => 1e6 - round, 10_000)).toBe(roundsUntilStalled(flat, 10_000));
});

test("it waits through many short rounds, but through few long ones", () => {
  expect([1, 1000, 1e6].map((nets) => roundsUntilStalled(flat, nets))).toEqual([500, 40, 3]);
});

test("it waits less on a small die, and with less patience", () => {
  expect([{ side: 10 }, { share: 0.2 }].map((terms) => roundsUntilStalled(flat, 1, terms))).toEqual([80, 100]);
});
