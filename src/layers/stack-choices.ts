import { greater, lesser } from "../design/integers.js";

export function stackLow(stack: number): number {
  return stack >> 8;
}

export function stackHigh(stack: number): number {
  return stack & 0xff;
}

function extended(stack: number, layer: number): number {
  return (lesser(stackLow(stack), layer) << 8) | greater(stackHigh(stack), layer);
}

/** The ranges of layers that a node's via stack could span, each with what the children then cost, vias aside. */
export class StackChoices {
  /** The stack that `cheapestWith` last chose. */
  cheapest = 0;
  /** Pairs of stack and cost, from `first` up to `end`. Each `extend` writes its list in the other half. */
  private readonly choices: Int32Array;
  private readonly half: number;
  private first = 0;
  private end = 0;

  constructor(layers: number) {
    this.half = layers * (layers + 1);
    this.choices = new Int32Array(2 * this.half);
  }

  /** Starts from a node's pins, or from the empty range of a node without any. */
  start(pinLow: number, pinHigh: number): void {
    this.choices[0] = (pinLow << 8) | pinHigh;
    this.choices[1] = 0;
    this.first = 0;
    this.end = 2;
  }

  /** Takes in a child that may arrive on any of `count` layers. */
  extend(layers: Int32Array, costs: Int32Array, firstOffer: number, count: number): void {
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

  /** The least cost, vias included, of a stack that also reaches a layer. */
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
}
