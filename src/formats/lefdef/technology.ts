import { deserialize, serialize } from "node:v8";
import { sharedBytes } from "../../base/arrays.js";
import { DisjointSets } from "../../base/disjoint-sets.js";
import { InputError } from "../../base/input-error.js";
import type { Shape } from "../../design/shapes.js";
import { type Pose, posed, turnedX, turnedY } from "../orientation.js";
import type { Clearance, NamedShape } from "./geometry.js";
import { spacingFor } from "./grid/spacing.js";
import type { Cell, CellPin, Library, NonDefaultRule, RoutingLayer } from "./lef/library.js";
import { readable, type Tokens } from "./tokens.js";

/** The layer of a shape that routing ignores, such as a cut. */
export const NOT_ROUTING = -1;

/** A shape that wires keep clear of, by its layer's spacing or by one of its own. */
export interface Metal extends Shape {
  readonly spacing?: number;
}

/** A cell as its instances need it. Its shapes are on routing layers, from its lower left corner. */
export interface Master {
  readonly cell: Cell;
  readonly width: number;
  readonly height: number;
  /** The cell's, and after them the further ports of those pins that need all reached. */
  readonly pins: readonly MasterPin[];
  /** By `pinKey`, the place in `pins`. */
  readonly pinNumbers: ReadonlyMap<string, number>;
  /** Sets of `pins` that the router must join to each other. */
  readonly mustJoin: readonly (readonly number[])[];
  /** Its supply pins among them. */
  readonly obstructions: readonly Metal[];
  /** Those of its other pins. */
  readonly pinMetal: readonly Metal[];
  /** Those of its shapes that no LEF file defines. The shapes are left out. */
  readonly unknownLayers: readonly string[];
}

export interface MasterPin {
  readonly name: string;
  readonly isSupply: boolean;
  readonly shapes: readonly Shape[];
  /** Around them all, if they are on one layer. */
  readonly bounds: Shape | undefined;
  /** Whether it lies only on layers that are not for signals. Its shapes are then on the nearest that is. */
  readonly isOffLayers: boolean;
  readonly reachesOutline: boolean;
  /** Only if it is one of several ports that must all be reached: the shapes of them all. */
  readonly allPorts?: readonly Shape[];
}

/** Per routing layer. */
export type WireSizes = readonly Pick<RoutingLayer, "width" | "spacing">[];

/** The number of the rule that gives each layer's own sizes. */
export const USUAL_RULE = 0;

/** A technology on its way to other threads. Two with the same serial number are alike. */
export interface PackedTechnology {
  readonly serial: number;
  readonly bytes: Uint8Array;
}

/** A cell's outline may be drawn on a layer of this name that no technology defines. */
const OUTLINE_LAYER = "OVERLAP";

export const UNKNOWN_LAYERS = "layers that are in no LEF file";

export function describeUnknownLayer(name: string, user: string): string {
  return `layer ${readable(name)}${user} is in no LEF file, so what lies on it is left out`;
}

let serials = 0;
/** A thread is sent the same one with each page of a file. */
let lastUnpacked: { readonly serial: number; readonly technology: Technology } | undefined;

/** The library in a DEF's units, with the vias and rules that the DEF adds. Its errors point into the DEF. */
export class Technology {
  readonly layers: readonly RoutingLayer[];
  /** By their numbers. */
  rules: WireSizes[];
  private vias = new Map<string, readonly Metal[]>();
  ruleNumbers = new Map<string, number>();
  /** By their numbers. */
  readonly cells: readonly Cell[];
  private readonly cellNumbers: ReadonlyMap<string, number>;
  /** Of the cells that have been asked for. */
  private readonly masters: (Master | undefined)[];
  private packed: PackedTechnology | undefined;
  private readonly reportedLayers = new Set<string>();

  /** Another thread's technology, from `pack`. Its errors name no line, and its warnings are errors, as in `Tokens`. */
  static unpack({ serial, bytes }: PackedTechnology): Technology {
    if (lastUnpacked?.serial === serial) return lastUnpacked.technology;
    const { library, unitsPerMicron, vias, rules, ruleNumbers } = deserialize(bytes);
    const fail = (cause: string): never => {
      throw new InputError(cause);
    };
    const reporter = { fail, warn: (_: string, cause: string) => fail(cause) };
    const technology = Object.assign(new Technology(library, unitsPerMicron, reporter), { vias, rules, ruleNumbers });
    lastUnpacked = { serial, technology };
    return technology;
  }

  constructor(
    readonly library: Library,
    readonly unitsPerMicron: number,
    private readonly tokens: Pick<Tokens, "fail" | "warn">,
  ) {
    this.cells = [...library.cells.values()];
    this.cellNumbers = new Map([...library.cells.keys()].map((name, cell) => [name, cell]));
    this.masters = this.cells.map(() => undefined);
    this.layers = library.routingLayers.map(({ name, direction, pitch, offset, width, spacing }) => ({
      name,
      direction,
      pitch: this.scaled(pitch),
      offset: this.scaled(offset),
      width: this.scaled(width),
      spacing: this.scaled(spacing),
    }));
    this.rules = [this.layers];
    for (const [name, rule] of library.rules) this.addRule(name, rule, (microns) => this.scaled(microns));
  }

  /** In shared memory, so that it is copied once for all threads, and not once for each. */
  pack(): PackedTechnology {
    if (this.packed) return this.packed;
    const { library, unitsPerMicron, vias, rules, ruleNumbers } = this;
    const own = serialize({ library, unitsPerMicron, vias, rules, ruleNumbers });
    this.packed = { serial: ++serials, bytes: sharedBytes(own.length) };
    this.packed.bytes.set(own);
    return this.packed;
  }

  /** NOT_ROUTING if it is not for signals, and with a warning if no LEF file has it. */
  layerNamed(name: string, user = ""): number {
    if (!this.library.layerNames.has(name) && !this.reportedLayers.has(name + user)) {
      this.tokens.warn(UNKNOWN_LAYERS, describeUnknownLayer(name, user));
      this.reportedLayers.add(name + user);
    }
    return this.layers.findIndex((layer) => layer.name === name);
  }

  /** For a pin: the layer itself, or the nearest for signals if it is a well, a cut or a metal for other things. */
  layerNearest(name: string): number {
    const below = this.library.otherLayers.get(name);
    return below === undefined ? this.layerNamed(name) : Math.max(0, below);
  }

  /** In the DEF's units, as the clearance is. Nothing where the layer's own holds. */
  spacingOf(layer: number, { spacing, ruleWidth }: Clearance): number | undefined {
    if (ruleWidth === undefined || layer === NOT_ROUTING) return spacing;
    return this.scaled(spacingFor(this.library.spacingRules[layer], ruleWidth / this.unitsPerMicron));
  }

  addVia(name: string, shapes: readonly NamedShape[]): void {
    this.packed = undefined;
    this.setVia(name, shapes, (length) => length);
  }

  viaNamed(name: string): readonly Shape[] {
    const known = this.vias.get(name);
    if (known) return known;
    const shapes = this.library.vias.get(name) ?? this.tokens.fail(`via ${readable(name)} is not defined`);
    this.setVia(name, shapes);
    return this.viaNamed(name);
  }

  private setVia(name: string, shapes: readonly NamedShape[], scale?: (length: number) => number): void {
    for (const layerName of this.unknownLayersOf(shapes)) this.layerNamed(layerName, ` of via ${readable(name)}`);
    this.vias.set(name, this.onRoutingLayers(shapes, scale));
  }

  /** Those that `viaNamed` would give. */
  usableVias(): ReadonlyMap<string, readonly Metal[]> {
    for (const [name, shapes] of this.library.vias) if (this.unknownLayersOf(shapes).length === 0) this.viaNamed(name);
    return this.vias;
  }

  addRule(name: string, rule: NonDefaultRule, scale = (length: number): number => length): void {
    const sizes = this.layers.map(({ name: layerName, width, spacing }) => ({
      width: Math.max(width, scale(rule.get(layerName)?.width ?? 0)),
      spacing: Math.max(spacing, scale(rule.get(layerName)?.spacing ?? 0)),
    }));
    this.packed = undefined;
    this.ruleNumbers.set(name, this.rules.push(sizes) - 1);
  }

  ruleNamed(name: string): number {
    const usual = name.toUpperCase() === "DEFAULT" ? USUAL_RULE : undefined;
    return this.ruleNumbers.get(name) ?? usual ?? this.tokens.fail(`rule ${readable(name)} is not defined`);
  }

  cellNamed(name: string): number {
    return this.cellNumbers.get(name) ?? this.tokens.fail(`cell ${readable(name)} is in no LEF file`);
  }

  /** The cells that occur among the first so many of a list. */
  cellsAmong(cells: Int32Array, count: number): number[] {
    const occurs = new Uint8Array(this.cells.length);
    for (let at = 0; at < count; at++) occurs[cells[at]] = 1;
    return [...occurs.keys()].filter((cell) => occurs[cell] === 1);
  }

  masterOf(cell: number): Master {
    this.masters[cell] ??= this.makeMaster(this.cells[cell]);
    return this.masters[cell];
  }

  private makeMaster(cell: Cell): Master {
    const [width, height] = [this.scaled(cell.width), this.scaled(cell.height)];
    const allPortsOf = new Map(
      [...cell.pins]
        .filter(([, { needsAllPorts, ports }]) => needsAllPorts && ports.length > 1)
        .map(([name, { ports }]) => [name, this.onRoutingLayers(ports.flat())]),
    );
    const pinOf = (name: string, { isSupply }: CellPin, drawn: readonly NamedShape[]): MasterPin => {
      const own = this.onRoutingLayers(drawn);
      const shapes = own.length > 0 ? own : this.onRoutingLayers(drawn.map((shape) => this.onNearestLayer(shape)));
      const isOffLayers = own.length < shapes.length;
      const reachesOutline = shapes.some(
        ({ left, bottom, right, top }) => Math.min(left, bottom, width - right, height - top) <= 0,
      );
      const allPorts = allPortsOf.get(name);
      return { name, isSupply, shapes, bounds: boundsOnOneLayer(shapes), isOffLayers, reachesOutline, allPorts };
    };
    const pinNumbers = new Map([...cell.pins.keys()].map((name, pin) => [name, pin]));
    const pins = [...cell.pins].map(([name, pin]) =>
      pinOf(name, pin, pin.needsAllPorts ? (pin.ports[0] ?? []) : pin.ports.flat()),
    );
    const pairs: [number, number][] = [];
    for (const [number, [name, pin]] of [...cell.pins].entries()) {
      const other = pinNumbers.get(pin.mustJoin ?? "");
      if (other !== undefined) pairs.push([number, other]);
      for (const port of pin.needsAllPorts ? pin.ports.slice(1) : [])
        pairs.push([number, pins.push(pinOf(name, pin, port)) - 1]);
    }
    const metalOf = (isSupply: boolean): Metal[] =>
      this.onRoutingLayers(
        [...cell.pins.values()].flatMap((pin) => (pin.isSupply === isSupply ? pin.ports.flat() : [])),
      );
    return {
      cell,
      width,
      height,
      pins,
      pinNumbers,
      mustJoin: setsJoinedBy(pairs, pins.length),
      obstructions: [...this.onRoutingLayers(cell.obstructions), ...metalOf(true)],
      pinMetal: metalOf(false),
      unknownLayers: this.unknownLayersOf(
        [cell.obstructions, [...cell.pins.values()].map(({ ports }) => ports)].flat(3),
      ),
    };
  }

  private unknownLayersOf(shapes: readonly NamedShape[]): string[] {
    const names = new Set(shapes.map(({ layerName }) => layerName));
    return [...names].filter((name) => name !== OUTLINE_LAYER && !this.library.layerNames.has(name));
  }

  private onNearestLayer(shape: NamedShape): NamedShape {
    if (!this.library.layerNames.has(shape.layerName)) return shape;
    return { ...shape, layerName: this.layers[this.layerNearest(shape.layerName)].name };
  }

  private onRoutingLayers(
    shapes: readonly NamedShape[],
    scale = (microns: number): number => this.scaled(microns),
  ): Metal[] {
    return shapes.flatMap(({ layerName, left, bottom, right, top, spacing, ruleWidth }) => {
      const layer = this.layers.findIndex(({ name }) => name === layerName);
      if (layer === NOT_ROUTING) return [];
      const own = this.spacingOf(layer, {
        spacing: spacing && scale(spacing),
        ruleWidth: ruleWidth && scale(ruleWidth),
      });
      return { left: scale(left), bottom: scale(bottom), right: scale(right), top: scale(top), layer, spacing: own };
    });
  }

  /** Rounded just enough to undo the error of decimal fractions. */
  scaled(microns: number): number {
    return Math.round(microns * this.unitsPerMicron * 1024) / 1024;
  }
}

function setsJoinedBy(pairs: readonly [number, number][], count: number): number[][] {
  const sets = new DisjointSets();
  sets.reset(count);
  for (const [one, other] of pairs) sets.join(one, other);
  const members = [...new Set(pairs.flat())];
  const roots = [...new Set(members.map((member) => sets.find(member)))];
  return roots.map((root) => members.filter((member) => sets.find(member) === root));
}

function boundsOnOneLayer(shapes: readonly Shape[]): Shape | undefined {
  if (shapes.length === 0 || shapes.some(({ layer }) => layer !== shapes[0].layer)) return undefined;
  return shapes.reduce((all, { left, bottom, right, top, layer }) => ({
    left: Math.min(all.left, left),
    bottom: Math.min(all.bottom, bottom),
    right: Math.max(all.right, right),
    top: Math.max(all.top, top),
    layer,
  }));
}

/** DEF gives the lower left corner of an instance as it lies, which is not where its origin is. */
export function poseAtCorner({ width, height }: Master, { x, y, orientation }: Pose): Pose {
  const [farX, farY] = [turnedX(orientation, width, height), turnedY(orientation, width, height)];
  return { x: x - Math.min(0, farX), y: y - Math.min(0, farY), orientation };
}

export function placed(shape: Metal, pose: Pose): Metal {
  const { left, bottom, right, top } = posed(shape, pose);
  return { left, bottom, right, top, layer: shape.layer, spacing: shape.spacing };
}
