import fc from "fast-check";
import { expect, test } from "vitest";
import { IntMap } from "../../src/base/int-map.ts";

test("an IntMap holds what a Map would, through growing and clearing", () => {
  const entries = fc.array(fc.tuple(fc.oneof(fc.integer(), fc.nat(50)), fc.integer()), { maxLength: 400, size: "max" });
  fc.assert(
    fc.property(fc.array(entries, { maxLength: 4 }), (turns) => {
      const map = new IntMap();
      const keys = turns.flat().map(([key]) => key);
      for (const turn of turns) {
        map.clear();
        for (const [key, value] of turn) map.set(key, value);
        const expected = new Map(turn);
        expect(map.size).toBe(expected.size);
        expect(keys.map((key) => map.get(key))).toEqual(keys.map((key) => expected.get(key) ?? 0));
      }
    }),
  );
});
