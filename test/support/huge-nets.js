import { Random } from "../../src/base/random.ts";
import { HUGE_NETS } from "../../src/router/tuning.ts";
import { designText } from "./designs.js";
import { fileWith } from "./files.js";

/** Three nets that are routed in pieces, among small ones, on a grid where they are in each other's way. */
export function hugeNetsDesign({ seed = 1, side = 60, tracks = 2 } = {}) {
  const random = new Random(seed);
  const anywhere = () => [random.below(side), random.below(side), 1 + random.below(2)];
  const huge = (extra) => Array.from({ length: HUGE_NETS.leastPins + extra }, anywhere);
  const small = Array.from({ length: 30 }, () => [anywhere(), anywhere()]);
  const layers = [
    [tracks, 0],
    [0, tracks],
  ];
  return fileWith(designText({ width: side, height: side, layers, nets: [huge(400), ...small, huge(150), huge(250)] }));
}
