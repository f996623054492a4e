import { createHash } from "node:crypto";
import { sharedFloats, sharedInts } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import { groupedBy } from "../../base/lists.js";
import { parseRange } from "../../controls/layer-ranges.js";
import {
  type Constraints,
  type ConstraintsFile,
  type Parasitics,
  plainConstraints,
  SLOWEST_SINK,
} from "../../design/constraints.js";
import type { Design } from "../../design/design.js";
import { layerName } from "../../design/grid.js";
import { netName, pinCount } from "../../design/netlist.js";
import { NameIndex, NOT_FOUND } from "../text/name-index.js";
import { readSmallText } from "../text/text-chunks.js";
import { checked, placeOfKey } from "./checked-yaml.js";
import { constraintsSchema, type WrittenConstraints } from "./constraints-schema.js";
import { parseYaml } from "./yaml-file.js";

/** Enough for a line on each of some million nets. */
const MOST_BYTES = 1 << 28;

type Keys = readonly PropertyKey[];

/** `parasitics` are those of `--rc`. */
export function readConstraints(path: string, design: Design, parasitics?: Parasitics): ConstraintsFile {
  const source = readSmallText(path, MOST_BYTES);
  const written = asValidJson(source) ?? checked(parseYaml(path, source), constraintsSchema, "the file");
  const fail = (keys: Keys, message: string): never => {
    throw new InputError(`${placeOfKey(parseYaml(path, source), keys)}: ${message}`);
  };
  return {
    constraints: new ConstraintsBuilder(design, written, fail).build(parasitics),
    pathNames: (written.paths ?? []).map(({ name }) => name),
    digest: createHash("sha256").update(JSON.stringify(written)).digest("hex"),
  };
}

/** Large files come from programs, and JSON parses many times faster than YAML. Only the latter knows its lines. */
function asValidJson(source: string): WrittenConstraints | undefined {
  try {
    return constraintsSchema.safeParse(JSON.parse(source)).data;
  } catch {
    return undefined;
  }
}

/** Ties what the file says to the design's layers, nets and pins. */
class ConstraintsBuilder {
  private readonly names: NameIndex;
  private readonly base: Constraints;

  constructor(
    private readonly design: Design,
    private readonly written: WrittenConstraints,
    private readonly fail: (keys: Keys, message: string) => never,
  ) {
    this.names = new NameIndex(design.nets.names);
    this.base = plainConstraints(design);
  }

  build(parasitics: Parasitics | undefined): Constraints {
    const { wires, vias, paths, "delay-model": delayModel = "elmore" } = this.written;
    if (!wires !== !vias) this.fail([wires ? "wires" : "vias"], "wires and vias must be given together");
    if (wires && parasitics) this.fail(["wires"], "--rc gives the wires and vias too; leave out one of the two");
    if (paths?.length && !parasitics && !wires?.every(({ resistance }) => resistance !== undefined))
      this.fail(["paths"], "paths need the resistance of the wires, here or from --rc");
    this.setParasitics("wires", this.design.grid.layers);
    this.setParasitics("vias", this.design.grid.layers - 1);
    const groupsOfNet = this.groups();
    this.setNets();
    return { ...this.base, ...parasitics, delayModel, groupsOfNet, ...this.paths() };
  }

  private setParasitics(key: "wires" | "vias", needed: number): void {
    const { grid } = this.design;
    const entries = this.written[key];
    if (!entries) return;
    const { resistance, capacitance } = this.base[key];
    const isGiven = new Uint8Array(grid.layers);
    capacitance.fill(0);
    for (const [at, entry] of entries.entries()) {
      let range = { low: 0, high: grid.layers - 1 };
      try {
        if (entry.layers !== undefined) range = parseRange(grid, entry.layers, range);
      } catch (error) {
        this.fail([key, at, "layers"], (error as Error).message);
      }
      resistance.fill(entry.resistance ?? 0, range.low, range.high + 1);
      capacitance.fill(entry.capacitance, range.low, range.high + 1);
      isGiven.fill(1, range.low, range.high + 1);
    }
    const missing = isGiven.subarray(0, needed).indexOf(0);
    if (missing >= 0) this.fail([key], `${key} has nothing for ${layerName(grid, missing)}`);
  }

  private groups(): Constraints["groupsOfNet"] {
    const { crosstalkBudget } = this.base;
    const members: number[] = [];
    const groups: number[] = [];
    for (const [group, { nets, budget = Number.POSITIVE_INFINITY }] of (this.written.groups ?? []).entries()) {
      for (const net of new Set(nets.map((name, at) => this.netNamed(name, ["groups", group, "nets", at])))) {
        members.push(net);
        groups.push(group);
        crosstalkBudget[net] = Math.min(crosstalkBudget[net], budget);
      }
    }
    return groupedBy(members, this.design.nets.count, groups);
  }

  private setNets(): void {
    const { nets } = this.design;
    const { driver, drive, activity, load, crosstalkBudget } = this.base;
    const { defaults = {} } = this.written;
    drive.fill(defaults.drive ?? 0);
    load.fill(defaults.load ?? 0);
    activity.fill(defaults.activity ?? 1);
    for (const [at, entry] of (this.written.nets ?? []).entries()) {
      for (const [place, name] of entry.name.entries()) {
        const net = this.netNamed(name, ["nets", at, "name", place]);
        if (entry.driver) driver[net] = this.pinOf(net, entry.driver, ["nets", at, "driver"]);
        drive[net] = entry.drive ?? drive[net];
        activity[net] = entry.activity ?? activity[net];
        crosstalkBudget[net] = entry["crosstalk-budget"] ?? crosstalkBudget[net];
        if (entry.load !== undefined) load.fill(entry.load, nets.pinStart[net], nets.pinStart[net + 1]);
        if (entry.loads && entry.loads.length !== pinCount(nets, net))
          this.fail(["nets", at, "loads"], `net ${name} has ${pinCount(nets, net)} pins, and needs a load for each`);
        if (entry.loads) load.set(entry.loads, nets.pinStart[net]);
      }
    }
  }

  private paths(): Pick<Constraints, "stagesOfNet" | "stagePath" | "stageSink" | "delayBudget"> {
    const { paths = [] } = this.written;
    const stageCount = paths.reduce((sum, { through }) => sum + through.length, 0);
    const [stagePath, stageSink] = [sharedInts(stageCount), sharedInts(stageCount)];
    const delayBudget = sharedFloats(paths.length);
    const stageNets: number[] = [];
    const taken = new Set<string>();
    for (const [path, { name, budget, through }] of paths.entries()) {
      if (taken.has(name)) this.fail(["paths", path], `a second path is named ${name}`);
      taken.add(name);
      delayBudget[path] = budget;
      for (const [at, stage] of through.entries()) {
        const keys = ["paths", path, "through", at];
        const net = this.netNamed(stage.net, keys);
        const sink = stage.sink ? this.pinOf(net, stage.sink, keys) : SLOWEST_SINK;
        if (sink === this.base.driver[net]) this.fail(keys, `pin ${stage.sink} of net ${stage.net} is its driver`);
        stagePath[stageNets.length] = path;
        stageSink[stageNets.length] = sink;
        stageNets.push(net);
      }
    }
    return { stagesOfNet: groupedBy(stageNets, this.design.nets.count), stagePath, stageSink, delayBudget };
  }

  private netNamed(name: string, keys: Keys): number {
    const net = this.names.findNet(Buffer.from(name));
    return net === NOT_FOUND ? this.fail(keys, `the design has no net ${name}`) : net;
  }

  private pinOf(net: number, place: number, keys: Keys): number {
    const { nets } = this.design;
    if (place > pinCount(nets, net)) this.fail(keys, `net ${netName(nets, net)} has only ${pinCount(nets, net)} pins`);
    return place - 1;
  }
}
