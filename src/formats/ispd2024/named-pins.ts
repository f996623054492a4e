// The names and slacks that ISPD 2025 gives its pins.
import { sharedBytes, sharedFloats, sharedInts } from "../../base/arrays.js";
import { Column, type ColumnData, type Room } from "../../base/columns.js";
import { NameList, type Names } from "../../base/names.js";
import { type Circuit, CLOCK_PIN, NO_CELL, type PinKind } from "../../design/circuit.js";
import { NameIndex } from "../text/name-index.js";
import type { Scanner } from "../text/scanner.js";
import { slackIn } from "../timing/slack-text.js";

const [COMMA, SLASH] = Buffer.from(",/");
/** The contest's library has its times in nanoseconds. */
const PICOSECONDS_PER_UNIT = 1000;
/** A register's output or a bit of a memory's bus. The file may leave out the clock's nets. */
const OF_SEQUENTIAL_CELL = /^QN?$|\[/;

/** Per pin, up to the last that has a name. That of a port of the design has no cell. */
export interface NamedPinsData {
  readonly cells: Names;
  readonly names: Names;
  readonly slacks: ColumnData<Float64Array>;
}

export class NamedPins implements NamedPinsData {
  readonly cells: NameList;
  readonly names: NameList;
  readonly slacks: Column<Float64Array>;

  constructor(room: Room) {
    this.cells = new NameList(room);
    this.names = new NameList(room);
    this.slacks = new Column(room.floats());
  }

  /** Reads "name, slack," for the pin with this number. */
  read(scanner: Scanner, pin: number): void {
    this.padTo(pin);
    const end = endOfField(scanner, "a pin's name");
    const { bytes, wordStart } = scanner;
    let start = end;
    while (start > wordStart && bytes[start - 1] !== SLASH) start--;
    this.cells.add(bytes, wordStart, Math.max(wordStart, start - 1));
    this.names.add(bytes, start, end);
    const slackEnd = endOfField(scanner, "the pin's slack");
    this.slacks.push(PICOSECONDS_PER_UNIT * slackIn(scanner.bytes.toString("latin1", scanner.wordStart, slackEnd)));
  }

  /** The first of those is the pin with this number. */
  append(more: NamedPinsData, pin: number): void {
    if (more.names.count === 0) return;
    this.padTo(pin);
    this.cells.append(more.cells);
    this.names.append(more.names);
    this.slacks.append(more.slacks);
  }

  /** A cell has the number of its first pin. */
  toCircuit(pins: number): Circuit {
    this.padTo(pins);
    const { cells, names } = this;
    const index = new NameIndex(cells);
    const text = Buffer.from(names.bytes.buffer, names.bytes.byteOffset, names.start[pins]);
    const kinds: PinKind[] = [];
    const kindNamed = new Map<string, number>();
    const [cellOfPin, kindOfPin, isSequential] = [sharedInts(pins), sharedInts(pins), sharedBytes(pins)];
    for (let pin = 0; pin < pins; pin++) {
      const name = text.toString("latin1", names.start[pin], names.start[pin + 1]);
      const isPort = cells.start[pin] === cells.start[pin + 1];
      const kind = kindNamed.get(name) ?? kinds.push({ name, direction: undefined, isClock: CLOCK_PIN.test(name) }) - 1;
      kindNamed.set(name, kind);
      kindOfPin[pin] = kind;
      cellOfPin[pin] = isPort ? NO_CELL : index.find(cells.bytes, cells.start[pin], cells.start[pin + 1]);
      if (!isPort && (kinds[kind].isClock || OF_SEQUENTIAL_CELL.test(name))) isSequential[cellOfPin[pin]] = 1;
    }
    const slackOfPin = sharedFloats(pins);
    slackOfPin.set(this.slacks.values.subarray(0, pins));
    return { cells, isSequential, kinds, cellOfPin, kindOfPin, slackOfPin };
  }

  private padTo(pins: number): void {
    while (this.names.count < pins) {
      for (const list of [this.cells, this.names]) list.add(list.bytes, 0, 0);
      this.slacks.push(Number.NaN);
    }
  }
}

/** Reads a word and the comma after it, and returns where the word ends without that. */
function endOfField(scanner: Scanner, what: string): number {
  scanner.word(what);
  if (scanner.bytes[scanner.wordEnd - 1] === COMMA) return scanner.wordEnd - 1;
  scanner.expect(COMMA);
  return scanner.wordEnd;
}
