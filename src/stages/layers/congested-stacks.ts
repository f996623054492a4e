import { grownTo } from "../../base/arrays.js";
import { highestLayer, lowestLayer, pinBits, type ViaCongestion } from "../../router/graph/via-congestion.js";
import type { Tree } from "../../router/tree/tree.js";
import type { Offers, Stacks } from "./stack-choices.js";

// A choice: the layers of the children's wires so far, as bits, and what those children cost. It extends
// an earlier choice by one offer.
const WIRES = 0;
const COST = 1;
const EARLIER = 2;
const OFFER = 3;
const CHOICE_WORDS = 4;
const NONE = -1;

/** The stacks that a node could have where vias pay congestion costs. It matters then which layers inside a stack have wires. */
export class CongestedStacks implements Stacks {
  cheapest = 0;
  /** Those of all nodes of the tree. The present node's last list is from `first` up to `end`. */
  private choices: Int32Array = new Int32Array(256 * CHOICE_WORDS);
  private first = 0;
  private end = 0;
  private pins = 0;
  /** Per layer, at the present node. */
  private readonly congestionOf: Int32Array;

  constructor(
    private readonly congestion: ViaCongestion,
    private readonly offers: Offers,
    layers: number,
  ) {
    this.congestionOf = new Int32Array(layers);
  }

  start(tree: Tree, node: number): void {
    const { congestionOf } = this;
    for (let layer = 0; layer < congestionOf.length - 1; layer++)
      congestionOf[layer] = this.congestion.at(tree.x[node], tree.y[node], layer);
    this.pins = pinBits(tree, node);
    if (node === tree.size - 1) this.end = 0;
    this.first = this.end;
    this.note(this.first, 0, 0, NONE, NONE);
  }

  extend(firstOffer: number, count: number, viaCost: number): void {
    const { layer: layers, cost: costs } = this.offers;
    const { first, end } = this;
    let best = firstOffer;
    for (let offer = firstOffer + 1; offer < firstOffer + count; offer++) if (costs[offer] < costs[best]) best = offer;
    for (let offer = firstOffer; offer < firstOffer + count; offer++) {
      const bit = 1 << layers[offer];
      const reach = (2 << Math.max(layers[offer], layers[best])) - (1 << Math.min(layers[offer], layers[best]));
      // An offer is no use if the cheapest, with a stack from there to this layer, is no dearer.
      if (offer !== best && costs[offer] >= costs[best] + viaCost * spanOf(reach) + this.sumOver(reach)) continue;
      for (let choice = first; choice < end; choice += CHOICE_WORDS)
        this.note(end, this.choices[choice + WIRES] | bit, this.choices[choice + COST] + costs[offer], choice, offer);
    }
    this.first = end;
  }

  cheapestWith(layer: number, viaCost: number): number {
    return this.cheapestWithWires(1 << layer, viaCost);
  }

  cheapestAlone(_childLayers: Int32Array, viaCost: number): number {
    return this.cheapestWithWires(0, viaCost);
  }

  chosenOffer(stack: number, firstOffer: number, count: number): number {
    const { choices } = this;
    let choice = stack;
    while (choices[choice + OFFER] < firstOffer || choices[choice + OFFER] >= firstOffer + count)
      choice = choices[choice + EARLIER];
    return choices[choice + OFFER];
  }

  private cheapestWithWires(moreWires: number, viaCost: number): number {
    const { choices, pins } = this;
    let least = Number.POSITIVE_INFINITY;
    for (let choice = this.first; choice < this.end; choice += CHOICE_WORDS) {
      const wires = choices[choice + WIRES] | moreWires;
      const cost =
        choices[choice + COST] + viaCost * spanOf(wires | pins) + this.sumOver(this.congestion.passed(wires, pins));
      if (cost >= least) continue;
      least = cost;
      this.cheapest = choice;
    }
    return least;
  }

  /** Keeps a choice in the list that begins at `from`, unless that has a cheaper one with the same wires. */
  private note(from: number, wires: number, cost: number, earlier: number, offer: number): void {
    let at = from;
    while (at < this.end && this.choices[at + WIRES] !== wires) at += CHOICE_WORDS;
    if (at < this.end && this.choices[at + COST] <= cost) return;
    this.end = Math.max(this.end, at + CHOICE_WORDS);
    const choices = grownTo(this.choices, this.end);
    this.choices = choices;
    choices[at + WIRES] = wires;
    choices[at + COST] = cost;
    choices[at + EARLIER] = earlier;
    choices[at + OFFER] = offer;
  }

  private sumOver(layers: number): number {
    let sum = 0;
    for (let rest = layers; rest !== 0; rest &= rest - 1) sum += this.congestionOf[lowestLayer(rest)];
    return sum;
  }
}

function spanOf(layers: number): number {
  return highestLayer(layers) - lowestLayer(layers);
}
