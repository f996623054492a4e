import { expect, test } from "vitest";
import { ProgressDisplay } from "../../src/report/progress-display.ts";

function shown(stream) {
  const writes = [];
  const display = new ProgressDisplay({ ...stream, write: (text) => writes.push(text) });
  const stage = { stage: "layers", stageNumber: 4, stageCount: 7, seconds: 1.25 };
  display.show(stage);
  display.show({ ...stage, round: { number: 9, nets: 1200, overflow: 34, wire: 56_789, vias: 1000 } });
  display.close();
  return writes;
}

test("a log gets plain lines", () => {
  expect(shown({})).toEqual([
    "   1.3 s  layers\n",
    "   1.3 s  layers round 9: overflow 34, wire 56,789, vias 1,000, 1,200 nets\n",
  ]);
});

test("a terminal gets one growing bar that fits its width, and is left clean", () => {
  expect(shown({ isTTY: true, columns: 80 })).toEqual([
    "\r\x1b[K[#########------------]    1.3 s  layers",
    "\r\x1b[K[###########----------]    1.3 s  layers round 9: overflow 34, wire 56,789",
    "\r\x1b[K",
  ]);
});

test("a narrow terminal loses the bar before the overflow, and no figure is cut off", () => {
  expect(shown({ isTTY: true, columns: 50 })[1]).toBe("\r\x1b[K   1.3 s  layers round 9: overflow 34");
});
