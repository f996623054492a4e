import { greater, lesser } from "../../base/integers.js";
import type { Tree } from "../../router/tree/tree.js";

/** The layers on which nodes' wires may arrive at their parents, each with the cost of the subtree. */
export interface Offers {
  layer: Int32Array;
  cost: Int32Array;
}

/** The via stacks that one node could have. Nodes take their turns from the tree's last to its root. */
export interface Stacks {
  /** The stack that was last found cheapest. */
  readonly cheapest: number;
  start(tree: Tree, node: number): void;
  /** Takes in a child that makes `count` offers. */
  extend(firstOffer: number, count: number, viaCost: number): void;
  /** The least cost, vias included, of a stack that also reaches a wire on a layer. */
  cheapestWith(layer: number, viaCost: number): number;
  /** The same for the root. `childLayers` are those that one of its children could have. */
  cheapestAlone(childLayers: Int32Array, viaCost: number): number;
  /** Which of a child's offers a stack takes. */
  chosenOffer(stack: number, firstOffer: number, count: number): number;
}

function stackLow(stack: number): number {
  return stack >> 8;
}

function stackHigh(stack: number): number {
  return stack & 0xff;
}

function extended(stack: number, layer: number): number {
  return (lesser(stackLow(stack), layer) << 8) | greater(stackHigh(stack), layer);
}

/** The ranges of layers that a node's via stack could span, each with what the children then cost, vias aside. */
export class StackChoices implements Stacks {
  cheapest = 0;
  /** Pairs of stack and cost, from `first` up to `end`. Each `extend` writes its list in the other half. */
  private readonly choices: Int32Array;
  private readonly half: number;
  private first = 0;
  private end = 0;

  constructor(
    private readonly offers: Offers,
    layers: number,
  ) {
    this.half = layers * (layers + 1);
    this.choices = new Int32Array(2 * this.half);
  }

  /** Starts from a node's pins, or from the empty range of a node without any. */
  start(tree: Tree, node: number): void {
    this.choices[0] = (tree.pinLow[node] << 8) | tree.pinHigh[node];
    this.choices[1] = 0;
    this.first = 0;
    this.end = 2;
  }

  extend(firstOffer: number, count: number): void {
    const { layer: layers, cost: costs } = this.offers;
    const { choices } = this;
    const first = this.half - this.first;
    let end = first;
    for (let choice = this.first; choice < this.end; choice += 2) {
      for (let offer = firstOffer; offer < firstOffer + count; offer++) {
        const stack = extended(choices[choice], layers[offer]);
        const cost = choices[choice + 1] + costs[offer];
        let same = first;
        while (same < end && choices[same] !== stack) same += 2;
        choices[same + 1] = same < end ? lesser(choices[same + 1], cost) : cost;
        choices[same] = stack;
        end = greater(end, same + 2);
      }
    }
    this.first = first;
    this.end = end;
  }

  cheapestWith(layer: number, viaCost: number): number {
    const { choices } = this;
    let least = 2 ** 30;
    for (let choice = this.first; choice < this.end; choice += 2) {
      const stack = extended(choices[choice], layer);
      const cost = choices[choice + 1] + viaCost * (stackHigh(stack) - stackLow(stack));
      if (cost >= least) continue;
      least = cost;
      this.cheapest = stack;
    }
    return least;
  }

  /** The root has no wire, but one of those layers is in its stack. */
  cheapestAlone(childLayers: Int32Array, viaCost: number): number {
    let best = childLayers[0];
    let least = this.cheapestWith(best, viaCost);
    for (let slot = 1; slot < childLayers.length; slot++) {
      const cost = this.cheapestWith(childLayers[slot], viaCost);
      if (cost >= least) continue;
      least = cost;
      best = childLayers[slot];
    }
    return this.cheapestWith(best, viaCost);
  }

  /** The cheapest within the stack. */
  chosenOffer(stack: number, firstOffer: number, count: number): number {
    const { layer, cost } = this.offers;
    let best = -1;
    for (let offer = firstOffer; offer < firstOffer + count; offer++) {
      const isWithin = layer[offer] >= stackLow(stack) && layer[offer] <= stackHigh(stack);
      if (isWithin && (best < 0 || cost[offer] < cost[best])) best = offer;
    }
    return best;
  }
}
