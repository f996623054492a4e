import { existsSync } from "node:fs";
import { InputError } from "../../base/input-error.js";
import { rangesFrom } from "../../design/design.js";
import { type Grid, packTile } from "../../design/grid.js";
import { type Netlist, NetlistBuilder } from "../../design/netlist.js";
import { rulesForWidths } from "../../design/wire-rules.js";
import { type DesignFile, plainOrGzipped, type Reading, refuseRepeatedNets } from "../reading.js";
import { readBracketedNets } from "../routes-file.js";
import type { Scanner } from "../scanner.js";
import { readCap } from "./cap-reader.js";

const [OPEN, CLOSE, COMMA, OPEN_LIST, CLOSE_LIST] = Buffer.from("(),[]");
const NETS_PER_SIZE_CHECK = 1 << 16;

export function readIspd2024(scanner: Scanner, reading: Reading): DesignFile {
  const { grid, contestWeights } = readCap(scanner);
  if (grid.layers < 3) scanner.fail("a design needs two layers above the first, which carries no wire", 1);
  const nets = reading.scan(reading.options.netFile ?? netFileBeside(scanner.path), (file) => readNets(file, grid));
  const rules = rulesForWidths(grid, [0]);
  return { design: { format: "ispd2024", grid, nets, rules, ranges: rangesFrom(1, grid.layers), contestWeights } };
}

function netFileBeside(capPath: string): string {
  const path = plainOrGzipped(capPath.replace(/(\.cap)?(\.gz)?$/i, ".net"));
  if (!existsSync(path)) throw new InputError(`${capPath}: its nets are not at ${path}; name them with --net-file`);
  return path;
}

function readNets(scanner: Scanner, grid: Grid): Netlist {
  const builder = new NetlistBuilder(0);
  const { nets } = builder;
  const lineOfNet: number[] = [];
  const onName = (): void => {
    builder.addNet(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    lineOfNet.push(scanner.line);
  };
  const onEnd = (): void => {
    // No header says how many there are.
    if (nets.count % NETS_PER_SIZE_CHECK === 0)
      scanner.requireRoomFor({ ...grid, nets: nets.count, pins: nets.pinStart[nets.count] });
  };
  // With no header, an empty file would pass for a design that is easy to route.
  scanner.requireLine("the first net");
  readBracketedNets(scanner, onName, () => readPin(scanner, grid, builder), onEnd);
  refuseRepeatedNets(scanner, nets, lineOfNet);
  return nets;
}

function readPin(scanner: Scanner, grid: Grid, builder: NetlistBuilder): void {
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
