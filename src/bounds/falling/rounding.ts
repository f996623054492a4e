import type { Relaxation } from "./falling-lp.js";
import { BARRED, type FallingProblem, Wiring } from "./wiring.js";

const SHORTENING_PASSES = 3;
/** In tile edges. */
const OVERFLOW_COST = 20;

/**
 * A vertex of the program splits few nets. The others keep their wires, and each of those takes, of its own, the one that
 * raises the peak least. Then wires are shortened wherever that keeps the peak, which the program cares nothing for.
 */
export function round(problem: FallingProblem, { shares }: Relaxation, via: number): Wiring {
  const wiring = new Wiring(problem);
  for (const net of [...shares.keys()].sort((one, other) => shares[one].length - shares[other].length)) {
    const choices = shares[net].map((choice) => ({ ...choice, peak: wiring.peakWith(net, choice.wire) }));
    wiring.place(net, choices.sort((one, other) => one.peak - other.peak || other.share - one.share)[0].wire);
  }
  for (let pass = 0; pass < SHORTENING_PASSES; pass++) {
    const peak = wiring.peak();
    // Dearer even than a blocked edge, so that the wire that a net has is never worse.
    wiring.reroute((ratio) => (ratio > peak ? BARRED * BARRED : ratio > 1 ? OVERFLOW_COST : 1), 2 * via);
  }
  return wiring;
}
