// A routing's parasitics as SPEF, IEEE 1481. The pins' own capacitance is left to the timer.
import { grownTo } from "../../base/arrays.js";
import type { Names } from "../../base/names.js";
import { type Circuit, NO_CELL } from "../../design/circuit.js";
import type { ElectricalModel } from "../../design/constraints.js";
import type { Design } from "../../design/design.js";
import { NetRecords } from "../../design/net-records.js";
import { type Routes, Segments } from "../../design/routes.js";
import { RcTree } from "./rc-tree.js";

export interface SpefSubject {
  readonly design: Design;
  readonly circuit: Circuit;
  /** With no load on any pin. */
  readonly model: ElectricalModel;
  readonly routes: Routes;
  /** Whether the netlist has the levels that the DEF's names show. In a flat one their dividers are part of the names. */
  readonly hasHierarchy: boolean;
}

/** A wire gets a node after so many steps. Fewer show a driver the load of a long wire more exactly, in a larger file. */
const STEPS_PER_NODE = 12;
const DIRECTIONS = { input: "I", output: "O", inout: "B" } as const;
/** In ohms. Timers divide by resistances, so none is 0. */
const LEAST_RESISTANCE = 0.001;

/** It has no date, so that one routing gives one file. */
export function spefHeader({ name = "top" }: Design, version: string): string {
  const texts = {
    SPEF: "IEEE 1481-1999",
    DESIGN: name,
    DATE: "",
    VENDOR: "Viaduct",
    PROGRAM: "viaduct",
    VERSION: version,
  };
  return [
    ...Object.entries(texts).map(([key, text]) => `*${key} "${text.replace(/["\\]/g, "_") || "unknown"}"`),
    '*DESIGN_FLOW "PIN_CAP NONE"',
    ...["*DIVIDER /", "*DELIMITER :", "*BUS_DELIMITER []"],
    ...["*T_UNIT 1 PS", "*C_UNIT 1 FF", "*R_UNIT 1 OHM", "*L_UNIT 1 HENRY", ""],
  ].join("\n");
}

/** One thread's part. Its text has a character per byte. */
export class SpefPrinter {
  private readonly rcTree: RcTree;
  private readonly routes: NetRecords;
  private readonly segments = new Segments();
  // Per point of the tree: its children, the nearest node above it and below it, and its steps from the former.
  private children: Int32Array = new Int32Array(0);
  private above: Int32Array = new Int32Array(0);
  private below: Int32Array = new Int32Array(0);
  private steps: Int32Array = new Int32Array(0);
  private capacitance = new Float64Array(0);
  /** By point, the names of the nodes. */
  private readonly nodes = new Map<number, string>();

  constructor(private readonly subject: SpefSubject) {
    this.rcTree = new RcTree(subject.design, subject.model);
    this.routes = new NetRecords(subject.routes);
  }

  /** Of those nets in a range that have a route. */
  textOf(from: number, to: number): string {
    let text = "";
    for (let net = from; net < to; net++) {
      this.segments.load(this.routes, net);
      if (this.segments.count > 0) text += this.netText(net);
    }
    return text;
  }

  private netText(net: number): string {
    const { rcTree, nodes } = this;
    const name = this.escaped(bytesAt(this.subject.design.nets.names, net));
    rcTree.build(net, this.segments);
    if (rcTree.reached === 0) return "";
    const { connections, links } = this.placePins(net);
    this.chooseNodes(name);
    this.lumpCapacitances();
    const capacitors: string[] = [];
    for (const [point, node] of nodes) {
      const upper = this.above[point];
      if (this.capacitance[point] > 1e-9) capacitors.push(`${node} ${figure(this.capacitance[point])}`);
      const resistance = Math.max(LEAST_RESISTANCE, rcTree.upstream[point] - rcTree.upstream[upper]);
      if (upper !== point) links.push(`${nodes.get(upper)} ${node} ${figure(resistance)}`);
    }
    const total = figure(rcTree.capacitance[rcTree.order[0]]);
    const conn = connections.length > 0 ? `*CONN\n${connections.join("\n")}\n` : "";
    return `\n*D_NET ${name} ${total}\n${conn}${numbered("*CAP", capacitors)}${numbered("*RES", links)}*END\n`;
  }

  /** A node takes the name of its first pin. Further pins there are linked to that. */
  private placePins(net: number): { connections: string[]; links: string[] } {
    const { rcTree, nodes } = this;
    const { cells, kinds, cellOfPin, kindOfPin } = this.subject.circuit;
    const { pinStart } = this.subject.design.nets;
    const [connections, links]: string[][] = [[], []];
    const named = new Set<string>();
    nodes.clear();
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const { name: own, direction = "inout" } = kinds[kindOfPin[pin]];
      const isPort = cellOfPin[pin] === NO_CELL;
      const name = isPort ? this.escaped(own) : `${this.escaped(bytesAt(cells, cellOfPin[pin]))}:${escapedPin(own)}`;
      // The further ports of a pin, and metal that is no pin.
      if (own === "" || named.has(name)) continue;
      named.add(name);
      connections.push(`${isPort ? "*P" : "*I"} ${name} ${DIRECTIONS[direction]}`);
      const point = rcTree.pointOfPin(pin - pinStart[net]);
      if (nodes.has(point)) links.push(`${nodes.get(point)} ${name} ${LEAST_RESISTANCE}`);
      else nodes.set(point, name);
    }
    return { connections, links };
  }

  /** Beside the pins: branches, ends, and some points along long wires. */
  private chooseNodes(netName: string): void {
    const { order, parent, reached } = this.rcTree;
    const { nodes } = this;
    for (const name of ["children", "above", "below", "steps"] as const) this[name] = grownTo(this[name], order.length);
    const { children, above, steps } = this;
    for (let at = 0; at < reached; at++) children[order[at]] = 0;
    for (let at = 1; at < reached; at++) children[parent[order[at]]]++;
    for (let at = 0, inner = 0; at < reached; at++) {
      const point = order[at];
      const isUnderNode = at === 0 || nodes.has(parent[point]);
      above[point] = isUnderNode ? parent[point] : above[parent[point]];
      steps[point] = isUnderNode ? 1 : steps[parent[point]] + 1;
      const isNode = at === 0 || children[point] !== 1 || steps[point] === STEPS_PER_NODE;
      if (isNode && !nodes.has(point)) nodes.set(point, `${netName}:${++inner}`);
    }
  }

  /** A point between two nodes gives more of its capacitance to the nearer by resistance, which keeps every Elmore delay. */
  private lumpCapacitances(): void {
    const { order, parent, reached, upstream, capacitance: beyond } = this.rcTree;
    const { above, below, nodes } = this;
    if (this.capacitance.length < order.length) this.capacitance = new Float64Array(order.length);
    const own = this.capacitance;
    for (let at = 0; at < reached; at++) own[order[at]] = beyond[order[at]];
    for (let at = 1; at < reached; at++) own[parent[order[at]]] -= beyond[order[at]];
    for (let at = reached - 1; at > 0; at--) {
      const point = order[at];
      const lower = nodes.has(point) ? point : below[point];
      below[parent[point]] = lower;
      if (lower === point) continue;
      const span = upstream[lower] - upstream[above[point]];
      const share = span > 0 ? (upstream[point] - upstream[above[point]]) / span : 0;
      own[lower] += share * own[point];
      own[above[point]] += (1 - share) * own[point];
    }
  }

  /** The bit of a bus keeps its meaning, as may the DEF's divider. Any other sign is part of the name. */
  private escaped(name: string): string {
    const { divider = "/", busBits = "[]" } = this.subject.circuit;
    const bus = name.endsWith(busBits[1]) ? name.lastIndexOf(busBits[0]) : -1;
    const isBit = bus > 0 && name[bus - 1] !== "\\" && /^\d+$/.test(name.slice(bus + 1, -1));
    const base = (isBit ? name.slice(0, bus) : name).replace(/\\(.)|\W/gs, (sign, literal?: string) =>
      literal === undefined
        ? sign === divider && this.subject.hasHierarchy
          ? "/"
          : `\\${sign}`
        : /\w/.test(literal)
          ? literal
          : sign,
    );
    return isBit ? `${base}[${name.slice(bus + 1, -1)}]` : base;
  }
}

/** A cell's pins have their names without escapes, and with square bus bits. */
function escapedPin(name: string): string {
  return name.replace(/(\[\d+\]$)|\W/g, (sign, bit?: string) => bit ?? `\\${sign}`);
}

function bytesAt({ start, bytes }: Names, index: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start[index], start[index + 1] - start[index]).toString("latin1");
}

function figure(value: number): number {
  return Math.round(value * 1e5) / 1e5;
}

function numbered(heading: string, lines: readonly string[]): string {
  return lines.length > 0 ? `${heading}\n${lines.map((line, at) => `${at + 1} ${line}\n`).join("")}` : "";
}
