import { Random } from "../base/random.js";
import { HORIZONTAL, tilesAlong, VERTICAL } from "../design/grid.js";
import { type Drawing, type GeneratedFile, pathBeside } from "./drawing.js";

// Costs in the proportions of the contest's: a tile of wire costs a little more than a via or a full edge.
const TILE_LENGTH = [4200, 3800];
const WIRE_COST = 0.00125;
const VIA_COST = 4;
const OVERFLOW_WEIGHT = 5;
/** The share of the pins that reach into the next tile. */
const STRADDLING_SHARE = 0.2;
/** Cells and power wires take up to this share of an edge's tracks. */
const MOST_TAKEN = 0.15;

export function ispd2024Files(path: string, drawing: Drawing): GeneratedFile[] {
  return [
    { path, lines: capLines(drawing) },
    { path: pathBeside(path, "net"), lines: netLines(drawing) },
  ];
}

function* capLines({ plan, stack, pinCount, seed }: Drawing): Generator<string> {
  const random = new Random(seed);
  yield `${stack.length} ${plan.width} ${plan.height}`;
  yield `${WIRE_COST} ${VIA_COST}${` ${OVERFLOW_WEIGHT}`.repeat(stack.length)}`;
  for (const direction of [HORIZONTAL, VERTICAL]) {
    const edges = tilesAlong(plan, direction) - 1;
    // The last tile takes what is left of the die.
    yield Array.from({ length: edges }, (_, at) => TILE_LENGTH[direction] * (at === edges - 1 ? 1.25 : 1)).join(" ");
  }
  for (const [layer, { tracks, overMacros }] of stack.entries()) {
    const direction = layer % 2;
    // Vias from the pins take capacity, and most of them end low.
    const forVias = layer === 0 ? 0 : pinCount / (plan.width * plan.height) / (layer * layer + 1);
    yield `metal${layer + 1} ${direction} 0`;
    for (let y = 0; y < plan.height; y++) {
      const capacityAt = (x: number): number => {
        const [nextX, nextY] = [x + 1 - direction, y + direction];
        if (nextX === plan.width || nextY === plan.height) return 0;
        const left = plan.macroOver(x, y) && plan.macroOver(nextX, nextY) ? overMacros : 1;
        return Math.round(100 * left * (tracks[direction] + forVias) * (1 - MOST_TAKEN * random.fraction())) / 100;
      };
      yield Array.from({ length: plan.width }, (_, x) => capacityAt(x)).join(" ");
    }
  }
}

function* netLines({ plan, stack, nets, seed }: Drawing): Generator<string> {
  const random = new Random(seed + 1);
  const macroPinLayer = stack.findLastIndex(({ overMacros }) => overMacros === 0) + 1;
  let net = 0;
  for (const pins of nets()) {
    yield `n${net++}\n(`;
    for (const { x, y } of pins) {
      const layer = plan.macroOver(x, y) ? macroPinLayer : 0;
      const straddles = random.fraction() < STRADDLING_SHARE && y + 1 < plan.height && !plan.macroOver(x, y + 1);
      yield `[(${layer}, ${x}, ${y})${straddles ? `, (${layer}, ${x}, ${y + 1})` : ""}]`;
    }
    yield ")";
  }
}
