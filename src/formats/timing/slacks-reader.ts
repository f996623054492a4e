// Slacks by the names of nets and pins.
import { sharedFloats } from "../../base/arrays.js";
import { groupedBy, itemsOf, type Lists } from "../../base/lists.js";
import type { Warnings } from "../../base/warnings.js";
import { type Circuit, NO_CELL } from "../../design/circuit.js";
import { type Netlist, pinCount } from "../../design/netlist.js";
import type { Slacks } from "../../design/slacks.js";
import { pinKey, USUAL_BUS_BITS } from "../lefdef/lef/library.js";
import { NameIndex, NOT_FOUND } from "../text/name-index.js";
import { quoted, type Scanner } from "../text/scanner.js";
import { slackIn } from "./slack-text.js";

const [COMMA, SLASH, COLON, STAR] = Buffer.from(",/:*");
const TOTALS = new Map<string, "worstSlack" | "totalSlack">([
  ["*WNS", "worstSlack"],
  ["*TNS", "totalSlack"],
]);
/** For a net without pins: its name is known, and its slack has no use. */
const NO_PIN = -2;

/** Finds the pin that a name stands for. A net's name stands for its driver. */
export class PinFinder {
  private readonly netIndex: NameIndex;
  private pins: { cells: NameIndex; ofCell: Lists; ports: Map<string, number> } | undefined;

  constructor(
    readonly nets: Netlist,
    private readonly driver: Int32Array,
    private readonly circuit: Circuit | undefined,
  ) {
    this.netIndex = new NameIndex(nets.names);
  }

  find(name: Buffer): number {
    const exact = this.netIndex.find(name);
    const pin = exact === NOT_FOUND && this.circuit ? this.findPin(name, this.circuit) : NOT_FOUND;
    if (pin !== NOT_FOUND) return pin;
    const net = exact === NOT_FOUND ? this.netIndex.findNet(name) : exact;
    return net === NOT_FOUND ? NOT_FOUND : this.driverOf(net);
  }

  driverOf(net: number): number {
    return pinCount(this.nets, net) > 0 ? this.nets.pinStart[net] + this.driver[net] : NO_PIN;
  }

  private findPin(name: Buffer, circuit: Circuit): number {
    const { kinds, kindOfPin, busBits = USUAL_BUS_BITS } = circuit;
    this.pins ??= indexPins(circuit);
    const split = Math.max(name.lastIndexOf(SLASH), name.lastIndexOf(COLON));
    const cell = split > 0 ? this.pins.cells.findHoweverEscaped(name.subarray(0, split)) : NOT_FOUND;
    const key = pinKey(name.toString("latin1", cell === NOT_FOUND ? 0 : split + 1), busBits);
    if (cell === NOT_FOUND) return this.pins.ports.get(key) ?? NOT_FOUND;
    return itemsOf(this.pins.ofCell, cell + 1).find((pin) => kinds[kindOfPin[pin]].name === key) ?? NOT_FOUND;
  }
}

/** The lists of pins are by cell plus one, so that the ports have the first. */
function indexPins({
  cells,
  cellOfPin,
  kinds,
  kindOfPin,
  busBits = USUAL_BUS_BITS,
}: Circuit): NonNullable<PinFinder["pins"]> {
  const ofCell = groupedBy(
    cellOfPin.map((cell) => cell - NO_CELL),
    cells.count + 1,
  );
  const ports = Array.from(itemsOf(ofCell, 0), (pin) => [pinKey(kinds[kindOfPin[pin]].name, busBits), pin] as const);
  return { cells: new NameIndex(cells), ofCell, ports: new Map(ports.reverse()) };
}

/** Gathers slacks one by one. Of two for one pin, the worse holds. */
export class SlackList {
  readonly ofPin: Float64Array;
  known = 0;
  private unknown = 0;
  private firstUnknown = "";

  constructor(private readonly finder: PinFinder) {
    this.ofPin = sharedFloats(finder.nets.pinStart[finder.nets.count]).fill(Number.NaN);
  }

  addNamed(name: Buffer, slack: number): void {
    const pin = this.finder.find(name);
    if (pin !== NOT_FOUND) this.add(pin, slack);
    else if (this.unknown++ === 0) this.firstUnknown = name.toString();
  }

  add(pin: number, slack: number): void {
    this.known++;
    if (pin !== NO_PIN && !(this.ofPin[pin] <= slack)) this.ofPin[pin] = slack;
  }

  warnOfUnknownNames(source: string, warnings: Warnings): void {
    const { unknown, known, firstUnknown } = this;
    const counts = `${unknown} of ${unknown + known} names are no net or connected pin of the design`;
    if (unknown > 0)
      warnings.add("lists of slacks with unknown names", `${source}: ${counts}, such as ${firstUnknown}`);
  }
}

/** `source` names the file in warnings. */
export function readSlacks(
  scanner: Scanner,
  finder: PinFinder,
  warnings: Warnings,
  source: string = scanner.path,
): Slacks {
  const list = new SlackList(finder);
  const totals: { worstSlack?: number; totalSlack?: number } = {};
  for (let isFirst = true; scanner.nextLine(); scanner.endLine(), isFirst = false) {
    scanner.word("a net or a pin");
    const { bytes, wordStart, wordEnd } = scanner;
    const comma = scanner.atLineEnd() || bytes[wordEnd - 1] === COMMA ? bytes.lastIndexOf(COMMA, wordEnd - 1) : -1;
    const name = bytes.subarray(wordStart, comma > wordStart ? comma : wordEnd);
    const isJoined = comma > wordStart && comma < wordEnd - 1;
    const word = isJoined ? bytes.toString("latin1", comma + 1, wordEnd) : scanner.text("a slack in picoseconds");
    const slack = slackIn(word);
    // A heading.
    if (isFirst && /^slack/i.test(word)) continue;
    if (Number.isNaN(slack)) scanner.fail(`expected a slack in picoseconds, found ${quoted(word)}`);
    const total = name[0] === STAR ? TOTALS.get(name.toString().toUpperCase()) : undefined;
    if (total) totals[total] = Math.min(0, slack);
    else list.addNamed(name, slack);
  }
  list.warnOfUnknownNames(source, warnings);
  if (list.known === 0)
    warnings.add("empty lists of slacks", `${source}: no net or pin of the design has a slack here`);
  return { ofPin: list.ofPin, ...totals };
}
