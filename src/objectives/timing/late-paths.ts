// How many late paths pass each sink, which is how much the total negative slack gains from a picosecond there. A timer gives
// only slacks, so the paths are traced back from their ends: through each gate, to the inputs whose slacks explain its output's.
import { groupedBy, itemsOf } from "../../base/lists.js";
import { type Circuit, NO_CELL } from "../../design/circuit.js";
import type { Netlist } from "../../design/netlist.js";
import { type Slacks, type SlackTotals, slackOfNet } from "../../design/slacks.js";

// These three are in gate delays. More of any spreads the care over more paths, and leaves less for the latest.
/** An end counts fully this far below a slack of 0, and not at all this far above. */
const END_SPREAD = 2;
/** An input of a gate with so much more slack than the worst gets a quarter of that one's share. */
const INPUT_SPREAD = 0.7;
/** The same for the ends that share the weight of the worst slack. */
const WORST_SPREAD = 1;
/** What a percent of the worst slack is worth, against one of the total. */
const WORST_WEIGHT = 0.5;
/** In gate delays: slacks that differ by less are those of one path. */
const SAME_PATH = 0.05;

export class LatePaths {
  private readonly netOfPin: Int32Array;
  private readonly netSlack: Float64Array;
  /** Per gate, the worst slack of the nets that it drives, and their number. A sequential cell has none. */
  private readonly gateSlack: Float64Array;
  private readonly outputs: Int32Array;
  /** Per pin. It is infinite for drivers and clock pins. */
  private readonly sinkSlack: Float64Array;
  /** The sinks at which paths with a deadline end. */
  private readonly ends: number[] = [];

  /** `gateDelay` is in picoseconds. */
  constructor(
    private readonly nets: Netlist,
    private readonly circuit: Circuit | undefined,
    private readonly driver: Int32Array,
    private readonly slacks: Slacks,
    private readonly gateDelay: number,
  ) {
    const { count, pinStart } = nets;
    this.netOfPin = new Int32Array(pinStart[count]);
    this.netSlack = new Float64Array(count);
    this.sinkSlack = new Float64Array(pinStart[count]).fill(Number.POSITIVE_INFINITY);
    this.outputs = new Int32Array(circuit?.cells.count ?? 0);
    this.gateSlack = new Float64Array(this.outputs.length).fill(Number.POSITIVE_INFINITY);
    for (let net = 0; net < count; net++) {
      const slack = slackOfNet(slacks, pinStart, net);
      const gate = this.gateDriving(net);
      this.netOfPin.fill(net, pinStart[net], pinStart[net + 1]);
      this.netSlack[net] = Number.isNaN(slack) ? Number.POSITIVE_INFINITY : slack;
      if (gate === NO_CELL) continue;
      this.outputs[gate]++;
      this.gateSlack[gate] = Math.min(this.gateSlack[gate], this.netSlack[net]);
    }
    for (let net = 0; net < count; net++) if (Number.isFinite(this.netSlack[net])) this.findSinkSlacks(net);
  }

  /** The timer's own, or else those of the ends. */
  totals(): SlackTotals {
    const { sinkSlack, slacks } = this;
    return {
      worstSlack: slacks.worstSlack ?? this.ends.reduce((worst, pin) => Math.min(worst, sinkSlack[pin]), 0),
      totalSlack: slacks.totalSlack ?? this.ends.reduce((total, pin) => total + Math.min(0, sinkSlack[pin]), 0),
    };
  }

  /** Per pin. */
  count(): Float64Array {
    const { nets, netOfPin, sinkSlack } = this;
    const paths = this.weighEnds();
    const gateOfSink = netOfPin.map((_, pin) => (Number.isFinite(sinkSlack[pin]) ? this.gateAt(pin) : NO_CELL));
    const inputs = groupedBy(
      gateOfSink.map((gate) => gate - NO_CELL),
      this.outputs.length + 1,
    );
    const outputsLeft = this.outputs.slice();
    const throughGate = new Float64Array(outputsLeft.length);
    const sinksLeft = new Int32Array(nets.count);
    for (let pin = 0; pin < gateOfSink.length; pin++)
      if (gateOfSink[pin] !== NO_CELL && outputsLeft[gateOfSink[pin]] > 0) sinksLeft[netOfPin[pin]]++;
    const isDone = new Uint8Array(nets.count);
    const traceBackFrom = (first: number): void => {
      for (let waiting = [first], net = waiting.pop(); net !== undefined; net = waiting.pop()) {
        const gate = this.gateDriving(net);
        if (isDone[net] || gate === NO_CELL) continue;
        isDone[net] = 1;
        for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) throughGate[gate] += paths[pin];
        if (--outputsLeft[gate] > 0) continue;
        const pins = itemsOf(inputs, gate - NO_CELL);
        if (throughGate[gate] > 0) this.share(throughGate[gate], pins, INPUT_SPREAD, paths);
        for (const pin of pins) if (--sinksLeft[netOfPin[pin]] === 0) waiting.push(netOfPin[pin]);
      }
    };
    for (let net = 0; net < nets.count; net++) if (sinksLeft[net] === 0) traceBackFrom(net);
    // What is left lies on loops of gates, or before them.
    for (let net = 0; net < nets.count; net++) if (!isDone[net]) traceBackFrom(net);
    return paths;
  }

  private weighEnds(): Float64Array {
    const { ends, sinkSlack } = this;
    const paths = new Float64Array(sinkSlack.length);
    for (const pin of ends)
      paths[pin] = Math.max(0, Math.min(1, 0.5 - sinkSlack[pin] / (2 * END_SPREAD * this.gateDelay)));
    const { worstSlack, totalSlack } = this.totals();
    const late = ends.filter((pin) => sinkSlack[pin] < 0);
    if (worstSlack < 0) this.share((WORST_WEIGHT * totalSlack) / worstSlack, late, WORST_SPREAD, paths);
    return paths;
  }

  /** Among some sinks, and most to those with the least slack. */
  private share(amount: number, pins: Iterable<number>, spread: number, paths: Float64Array): void {
    const { sinkSlack } = this;
    let [least, sum] = [Number.POSITIVE_INFINITY, 0];
    for (const pin of pins) least = Math.min(least, sinkSlack[pin]);
    // Not `Math.exp`, which may round differently from one version of Node to the next.
    const partOf = (pin: number): number => {
      const root = 1 + (sinkSlack[pin] - least) / (5 * spread * this.gateDelay);
      const square = root * root;
      return 1 / (square * square * square * square);
    };
    for (const pin of pins) sum += partOf(pin);
    for (const pin of pins) paths[pin] += (amount * partOf(pin)) / sum;
  }

  private findSinkSlacks(net: number): void {
    const { circuit, sinkSlack, gateDelay } = this;
    const { pinStart } = this.nets;
    const { ofPin } = this.slacks;
    const sinks: number[] = [];
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++)
      if (pin !== pinStart[net] + this.driver[net] && !circuit?.kinds[circuit.kindOfPin[pin]].isClock) sinks.push(pin);
    if (sinks.every((pin) => Number.isNaN(ofPin[pin]))) this.inferSinkSlacks(sinks, this.netSlack[net]);
    else for (const pin of sinks) if (!Number.isNaN(ofPin[pin])) sinkSlack[pin] = ofPin[pin];
    for (const pin of sinks) if (sinkSlack[pin] < this.slackBeyond(pin) - gateDelay) this.ends.push(pin);
  }

  /** A sink has no less slack than its net, nor than its gate's output. And some sink has just the net's. */
  private inferSinkSlacks(sinks: readonly number[], slack: number): void {
    const { sinkSlack, gateDelay } = this;
    const isExplained = sinks.some((pin) => this.slackBeyond(pin) <= slack + SAME_PATH * gateDelay);
    const hasEnd = sinks.some((pin) => this.gateAt(pin) === NO_CELL);
    for (const pin of sinks) {
      if (this.gateAt(pin) === NO_CELL) sinkSlack[pin] = isExplained ? slack + 2 * gateDelay : slack;
      else sinkSlack[pin] = isExplained || hasEnd ? Math.max(slack, this.slackBeyond(pin)) : slack;
    }
  }

  private slackBeyond(pin: number): number {
    return this.gateAt(pin) === NO_CELL ? Number.POSITIVE_INFINITY : this.gateSlack[this.gateAt(pin)];
  }

  private gateDriving(net: number): number {
    const { pinStart } = this.nets;
    return pinStart[net] < pinStart[net + 1] ? this.gateAt(pinStart[net] + this.driver[net]) : NO_CELL;
  }

  /** The pin's cell, if paths go through that. */
  private gateAt(pin: number): number {
    const cell = this.circuit?.cellOfPin[pin] ?? NO_CELL;
    return cell === NO_CELL || this.circuit?.isSequential[cell] ? NO_CELL : cell;
  }
}
