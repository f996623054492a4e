import { NameList, type Names, nameAt } from "../../base/names.js";
import { MAX_COORDINATE, MAX_NETS } from "../../design/limits.js";
import type { Rectangle } from "../../design/shapes.js";
import { NameIndex, NOT_FOUND } from "../name-index.js";
import { AN_ORIENTATION, orientationNamed, swapsSides, turnedX, turnedY, UPRIGHT } from "../orientation.js";
import type { Reading } from "../reading.js";
import { quoted, type Scanner } from "../scanner.js";
import { COLON, readCount, readCounted, requireCount, requireEnd, skipBanner } from "./syntax.js";

// What a pin needs of its node lies together, because nets name their nodes in no order.
const CENTRE_X = 0;
const CENTRE_Y = 1;
const ORIENTATION = 2;
const PIN_LAYER = 3;
const FIELDS = 4;

/** The cells, macros and pads of a `.nodes` file, and where a `.pl` file puts them. */
export class Nodes {
  readonly count: number;
  /** Keeps the early reads of `findAll` from being optimised away. */
  touched = 0;
  private readonly names: NameList;
  private readonly index: NameIndex;
  private readonly sizes: Float64Array;
  private readonly fields: Float64Array;

  constructor(scanner: Scanner) {
    skipBanner(scanner);
    const nodes = readCount(scanner, "NumNodes", MAX_NETS);
    scanner.requireRoomFor({ cells: nodes.value });
    const terminals = readCount(scanner, "NumTerminals", MAX_NETS);
    scanner.endLine();
    this.count = nodes.value;
    this.names = new NameList(this.count);
    this.sizes = new Float64Array(2 * this.count);
    this.fields = new Float64Array(FIELDS * this.count);
    const lineOfNode = new Int32Array(this.count);
    let terminalsListed = 0;
    readCounted(scanner, nodes, () => {
      lineOfNode[this.names.count] = scanner.line;
      if (this.readNode(scanner)) terminalsListed++;
    });
    requireEnd(scanner, nodes);
    requireCount(scanner, terminals, terminalsListed);
    this.index = new NameIndex(this.names);
    const repeat = this.index.firstRepeat;
    if (repeat !== NOT_FOUND) scanner.fail(`a second node is named ${this.nameOf(repeat)}`, lineOfNode[repeat]);
  }

  readPlacement(scanner: Scanner, { warnings }: Reading): void {
    const isPlaced = new Uint8Array(this.count);
    skipBanner(scanner);
    while (scanner.nextLine()) {
      scanner.word("a node's name");
      const node = this.index.find(scanner.bytes, scanner.wordStart, scanner.wordEnd);
      if (node === NOT_FOUND) {
        const message = `${scanner.place()}: ${scanner.wordText()} is not in the .nodes file, and is left out`;
        warnings.add("placed nodes that the design lacks", message);
        scanner.skipLine();
      } else {
        if (isPlaced[node]++ > 0) scanner.fail(`node ${this.nameOf(node)} is placed a second time`);
        this.readPlace(scanner, node);
      }
    }
    const unplaced = isPlaced.indexOf(0);
    if (unplaced >= 0) scanner.failAtEnd(`node ${this.nameOf(unplaced)} is placed`);
  }

  /** Also brings what their pins need into the cache. */
  findAll(names: Names, found: Int32Array): void {
    this.index.findAll(names, found);
    let sum = 0;
    for (let at = 0; at < names.count; at++) sum += this.fields[FIELDS * Math.max(0, found[at]) + ORIENTATION];
    this.touched = sum;
  }

  find(name: Uint8Array): number {
    return this.index.find(name);
  }

  nameOf(node: number): string {
    return nameAt(this.names, node);
  }

  /** A pin's offset is from the centre of the upright node. Its place is rounded half up. */
  pinX(node: number, across: number, up: number): number {
    const { fields } = this;
    return Math.floor(
      fields[FIELDS * node + CENTRE_X] + turnedX(fields[FIELDS * node + ORIENTATION], across, up) + 0.5,
    );
  }

  pinY(node: number, across: number, up: number): number {
    const { fields } = this;
    return Math.floor(
      fields[FIELDS * node + CENTRE_Y] + turnedY(fields[FIELDS * node + ORIENTATION], across, up) + 0.5,
    );
  }

  pinLayer(node: number): number {
    return this.fields[FIELDS * node + PIN_LAYER];
  }

  setPinLayer(node: number, layer: number): void {
    this.fields[FIELDS * node + PIN_LAYER] = layer;
  }

  outline(node: number): Rectangle {
    const [x, y] = this.fields.subarray(FIELDS * node);
    const [across, up] = [this.halfSide(node, 0), this.halfSide(node, 1)];
    return { left: x - across, bottom: y - up, right: x + across, top: y + up };
  }

  /** True for a terminal. */
  private readNode(scanner: Scanner): boolean {
    scanner.word("a node's name");
    const node = this.names.add(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    this.sizes[2 * node] = scanner.decimalIn("the node's width", 0, MAX_COORDINATE);
    this.sizes[2 * node + 1] = scanner.decimalIn("the node's height", 0, MAX_COORDINATE);
    const isTerminal = !scanner.atLineEnd();
    if (isTerminal && !/^terminal(_NI)?$/i.test(scanner.text("the node's kind")))
      scanner.fail(`expected "terminal" or "terminal_NI", found ${quoted(scanner.wordText())}`);
    scanner.endLine();
    return isTerminal;
  }

  /** The file gives the lower left corner of the node as it lies. */
  private readPlace(scanner: Scanner, node: number): void {
    const { fields } = this;
    const left = scanner.coordinate("the node's x");
    const bottom = scanner.coordinate("the node's y");
    fields[FIELDS * node + ORIENTATION] = scanner.accept(COLON) ? readOrientation(scanner) : UPRIGHT;
    fields[FIELDS * node + CENTRE_X] = left + this.halfSide(node, 0);
    fields[FIELDS * node + CENTRE_Y] = bottom + this.halfSide(node, 1);
    if (!scanner.atLineEnd() && !/^\/FIXED(_NI)?$/i.test(scanner.text('"/FIXED"')))
      scanner.fail(`expected "/FIXED" or "/FIXED_NI", found ${quoted(scanner.wordText())}`);
    scanner.endLine();
  }

  private halfSide(node: number, direction: number): number {
    return (
      this.sizes[2 * node + (swapsSides(this.fields[FIELDS * node + ORIENTATION]) ? direction ^ 1 : direction)] / 2
    );
  }
}

function readOrientation(scanner: Scanner): number {
  if (scanner.acceptPhrase("n")) return UPRIGHT;
  const name = scanner.text(AN_ORIENTATION);
  return orientationNamed(name) ?? scanner.fail(`expected ${AN_ORIENTATION}, found ${quoted(name)}`);
}
