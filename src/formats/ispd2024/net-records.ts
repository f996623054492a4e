import { Column, type ColumnData, type Room } from "../../base/columns.js";
import { type GridShape, packTile } from "../../design/grid.js";
import type { Netlist } from "../../design/netlist.js";
import { NetlistBuilder } from "../../design/netlist-builder.js";
import { closesNet, openNet } from "../text/bracketed-nets.js";
import type { Scanner } from "../text/scanner.js";
import type { SliceReader } from "../text/slices.js";
import { NamedPins, type NamedPinsData } from "./named-pins.js";

const [OPEN, CLOSE, COMMA, OPEN_LIST, CLOSE_LIST] = Buffer.from("(),[]");

type Size = Pick<GridShape, "width" | "height" | "layers">;

export function readNetsSlice(
  grid: Size,
): SliceReader<{ nets: Netlist; lines: ColumnData<Int32Array>; namedPins: NamedPinsData }> {
  return (scanner, room) => {
    const reader = new NetReader(scanner, grid, room);
    while (scanner.nextLine()) reader.readNet();
    return { nets: reader.builder.nets, lines: reader.lines, namedPins: reader.namedPins };
  };
}

export class NetReader {
  readonly builder: NetlistBuilder;
  /** Per net. */
  readonly lines: Column<Int32Array>;
  /** Only ISPD 2025 has any. */
  readonly namedPins: NamedPins;

  constructor(
    private readonly scanner: Scanner,
    private readonly grid: Size,
    room: Room,
  ) {
    this.builder = new NetlistBuilder(room);
    this.lines = new Column(room.ints());
    this.namedPins = new NamedPins(room);
  }

  readNet(): void {
    const { scanner, builder } = this;
    const { line } = scanner;
    scanner.word("a net's name");
    builder.addNet(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    this.lines.push(line);
    for (openNet(scanner, line); !closesNet(scanner, line); scanner.endLine()) {
      const first = scanner.bytes[scanner.at];
      if (first !== OPEN_LIST && first !== OPEN) this.namedPins.read(scanner, builder.pins);
      readPin(scanner, this.grid, builder);
    }
  }
}

function readPin(scanner: Scanner, grid: Size, builder: NetlistBuilder): void {
  builder.addPin();
  scanner.expect(OPEN_LIST);
  do {
    scanner.expect(OPEN);
    const layer = scanner.integerIn("an access point's layer", 0, grid.layers - 1);
    scanner.expect(COMMA);
    const x = scanner.integerIn("an access point's x", 0, grid.width - 1);
    scanner.expect(COMMA);
    const y = scanner.integerIn("an access point's y", 0, grid.height - 1);
    scanner.expect(CLOSE);
    builder.addAccessPoint(packTile(x, y), layer);
  } while (scanner.accept(COMMA));
  scanner.expect(CLOSE_LIST);
}
