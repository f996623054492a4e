// Picks the access point that each pin of a net starts from. Path exchange may move those at the tree's ends.

import { Ints, newInts, zeroed } from "../../common/memory";
import { NetSlice } from "../../common/netlist";
import { tileX, tileY } from "../../common/tiles";
import { Box } from "../box";
import { leastWireCost } from "../die";
import { sign } from "../integers";
import { drawbackOf, firstPointOf, pinCount, takePins, tileOfPoint } from "../net/pins";
import { ACCESS_SWEEPS, LEAST_ACCESS_GAIN, MOST_PINS_COMPARED, PULL_OF_MIDDLE } from "../tuning";
import { UNIT } from "../units";

let chosen = newInts(64);
const box = zeroed<Box>();

/** Returns a point for each pin, counted from the net's first. It takes the net's pins. */
export function chooseAccess(nets: NetSlice, net: i32): Ints {
  takePins(nets, net);
  const pins = pinCount();
  chosen = chosen.grownTo(pins);
  for (let pin = 0; pin < pins; pin++) chosen[pin] = firstPointOf(pin);
  if (firstPointOf(pins) === pins) return chosen;
  boxAllPoints();
  // The first sweep has no other pins' points to go by yet.
  for (let sweep = 0; sweep <= (pins > MOST_PINS_COMPARED ? 0 : ACCESS_SWEEPS); sweep++)
    for (let pin = 0; pin < pins; pin++)
      if (firstPointOf(pin + 1) - firstPointOf(pin) > 1) chooseOne(pin, sweep > 0, 0);
  return chosen;
}

/** For the pins taken last, which have these points: each takes another only if that is clearly better. */
export function improveAccess(points: Ints): Ints {
  const pins = pinCount();
  if (firstPointOf(pins) === pins || pins > MOST_PINS_COMPARED) return points;
  chosen = chosen.grownTo(pins);
  for (let pin = 0; pin < pins; pin++) chosen[pin] = points[pin];
  boxAllPoints();
  for (let pin = 0; pin < pins; pin++)
    if (firstPointOf(pin + 1) - firstPointOf(pin) > 1) chooseOne(pin, true, LEAST_ACCESS_GAIN);
  return chosen;
}

function boxAllPoints(): void {
  box.startAt(tileX(tileOfPoint(0)), tileY(tileOfPoint(0)));
  for (let point = 1; point < firstPointOf(pinCount()); point++)
    box.include(tileX(tileOfPoint(point)), tileY(tileOfPoint(point)));
}

function chooseOne(pin: i32, heedsOthers: boolean, leastGain: f64): void {
  const former = chosen[pin];
  let least = f64.MAX_VALUE;
  for (let point = firstPointOf(pin); point < firstPointOf(pin + 1); point++) {
    const x = tileX(tileOfPoint(point));
    const y = tileY(tileOfPoint(point));
    const offMiddle = f64(abs(2 * x - box.left - box.right) + abs(2 * y - box.bottom - box.top)) / 2;
    const toOthers = heedsOthers && pinCount() > 1 ? toNearestOther(x, y, pin) : 0;
    const cost = f64(drawbackOf(point) + toOthers) + PULL_OF_MIDDLE * offMiddle - (point === former ? leastGain : 0);
    if (cost >= least) continue;
    least = cost;
    chosen[pin] = point;
  }
}

/** In wire and vias: another tile needs a via of its own, and each direction another. */
function toNearestOther(x: i32, y: i32, own: i32): i32 {
  let least = i32.MAX_VALUE;
  for (let pin = 0; pin < pinCount(); pin++) {
    const across = abs(x - tileX(tileOfPoint(chosen[pin])));
    const up = abs(y - tileY(tileOfPoint(chosen[pin])));
    if (pin !== own) least = min(least, leastWireCost(across, up) / UNIT + sign(across + up) + sign(across * up));
  }
  return least;
}
