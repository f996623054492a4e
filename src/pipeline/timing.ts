import { sharedFloats, sumOf } from "../base/arrays.js";
import { InputError } from "../base/input-error.js";
import { packageFacts } from "../base/package.js";
import type { Warnings } from "../base/warnings.js";
import type { Circuit, MetalLayer } from "../design/circuit.js";
import type { Constraints, ElectricalModel, Parasitics } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import type { Slacks, SlackTotals, TimingSummary } from "../design/slacks.js";
import { appendPacked, type Output } from "../formats/files/output-file.js";
import type { Reading } from "../formats/reading.js";
import type { Scanner } from "../formats/text/scanner.js";
import { readRc } from "../formats/timing/rc-reader.js";
import { PinFinder, readSlacks } from "../formats/timing/slacks-reader.js";
import { estimateGates, Typical, withConstraints } from "../objectives/timing/gate-estimates.js";
import { LatePaths } from "../objectives/timing/late-paths.js";
import { type LayerParasitics, metalsWithoutLef, parasiticsOf } from "../objectives/timing/parasitics.js";
import { priceDelays } from "../objectives/timing/slack-weights.js";
import { spefHeader } from "../objectives/timing/spef.js";
import type { DelayWeights } from "../router/cost/delay-tables.js";
import { inOrder, overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";

/** The share of the earlier weights that stays when new slacks come. Less follows the timer sooner, and lets nets swing to and fro. */
const WEIGHT_KEPT = 0.7;
const SPEF_NETS = { perTask: 1024, perWrite: 1 << 16 };

/** The coordinator's side of timing: a design's electrical model, its slacks, and the weights that follow from them. */
export class Timing {
  model: ElectricalModel;
  /** Only with `--rc`. */
  readonly fromRc: Parasitics | undefined;
  /** Those that the run began with, and the timer's for the state that was kept. */
  given: Slacks | undefined;
  timed: Slacks | undefined;
  weights: DelayWeights | undefined;
  passes: Pick<TimingSummary, "passes" | "keptPass"> = {};
  private readonly circuit: Circuit | undefined;
  private readonly layers: LayerParasitics;
  /** The layers whose parasitics no file has given. */
  private guessedLayers: readonly string[];
  private paths: Float64Array | undefined;
  private pinFinder: PinFinder | undefined;

  /** `hasHierarchy` is for SPEF. */
  constructor(
    private design: Design,
    reading: Reading,
    rc: string | undefined,
    private readonly hasHierarchy: boolean,
  ) {
    this.circuit = reading.describeCircuit?.();
    const metals = this.circuit?.metals ?? metalsWithoutLef(design);
    this.layers = parasiticsOf(design, rc === undefined ? metals : withRc(design, metals, reading, rc));
    this.fromRc = rc === undefined ? undefined : this.layers;
    this.model = estimateGates(design, this.circuit, this.layers);
    this.guessedLayers = this.layers.guessed;
  }

  /** Estimates the gates anew, for pins that may have moved. The wires of a constraints file hold if they have resistance. */
  followPins(design: Design, constraints: Constraints | undefined): void {
    const hasOwnWires = !this.fromRc && constraints?.wires.resistance.some((ohms) => ohms > 0);
    const estimates = estimateGates(design, this.circuit, hasOwnWires && constraints ? constraints : this.layers);
    this.design = design;
    this.model = constraints ? withConstraints(estimates, design, constraints) : estimates;
    this.guessedLayers = hasOwnWires ? [] : this.layers.guessed;
  }

  get isGuessed(): boolean {
    return this.guessedLayers.length > 0;
  }

  get slacks(): Slacks | undefined {
    return this.timed ?? this.given;
  }

  get finder(): PinFinder {
    this.pinFinder ??= new PinFinder(this.design.nets, this.model.driver, this.circuit);
    return this.pinFinder;
  }

  /** Those of a file, or else the design's own. */
  readSlacks(reading: Reading, path: string | undefined): void {
    const own = this.circuit?.slackOfPin;
    const read = (scanner: Scanner): Slacks => readSlacks(scanner, this.finder, reading.warnings);
    this.given = path === undefined ? own && { ofPin: own } : reading.scan(path, read, "the slacks");
  }

  /** Call it before the work: a timer cannot tell guesses from facts. */
  requireSpef(flag: string): void {
    if (this.design.format !== "lefdef") throw new InputError(`${flag} is only for a DEF file`);
    if (this.isGuessed) throw new InputError(`${flag} needs ${this.missingValues()}; give them with --rc`);
  }

  warnOfGuesses(warnings: Warnings): void {
    if (!this.isGuessed) return;
    const source = this.design.grid.layerNames ? "--rc" : "--constraints";
    warnings.add(
      "guessed parasitics",
      `timing goes by guesses of ${this.missingValues()}; ${source} gives the real ones`,
    );
  }

  /** Makes those slacks the ones that the weights follow. With `remembers`, earlier ones still count. */
  weigh(slacks: Slacks, { remembers = false } = {}): DelayWeights {
    const { design, model } = this;
    const earlier = remembers ? this.paths : undefined;
    const paths = this.latePathsOf(slacks).count();
    const scale = 1 / (sumOf(paths) || 1);
    for (let pin = 0; pin < paths.length; pin++) paths[pin] = scale * paths[pin] + WEIGHT_KEPT * (earlier?.[pin] ?? 0);
    this.paths = paths;
    this.weights = priceDelays(design, model, new Typical(design, model), paths);
    return this.weights;
  }

  forgetPasses(): void {
    this.timed = this.weights = this.paths = undefined;
    this.passes = {};
  }

  totalsOf(slacks: Slacks): SlackTotals {
    return this.latePathsOf(slacks).totals();
  }

  async writeSpef(workers: Workers, design: Design, routes: Routes, output: Output): Promise<void> {
    const { circuit, hasHierarchy } = this;
    if (!circuit) throw new Error("a design without cells has no SPEF");
    const model = { ...this.model, load: sharedFloats(this.model.load.length) };
    appendPacked(output, Buffer.from(spefHeader(design, packageFacts().version)));
    for (let from = 0; from < design.nets.count; from += SPEF_NETS.perWrite) {
      const step = { ...overNets(Math.min(design.nets.count, from + SPEF_NETS.perWrite), SPEF_NETS.perTask), from };
      const texts = inOrder(await workers.run("printSpef", { design, circuit, model, routes, hasHierarchy }, [step]));
      appendPacked(output, Buffer.from(texts.join(""), "latin1"));
    }
  }

  /** Nothing if no slacks have steered the routes. */
  summary(): TimingSummary | undefined {
    if (!this.weights && !this.passes.passes) return undefined;
    return { criticalNets: this.weights?.criticality.filter((value) => value > 0).length ?? 0, ...this.passes };
  }

  private latePathsOf(slacks: Slacks): LatePaths {
    const { design, circuit, model } = this;
    return new LatePaths(design.nets, circuit, model.driver, slacks, new Typical(design, model).gateDelay || 1);
  }

  private missingValues(): string {
    return `the resistance and capacitance of ${this.guessedLayers.join(", ")}`;
  }
}

function withRc(
  { grid: { layerNames } }: Design,
  metals: readonly MetalLayer[],
  reading: Reading,
  path: string,
): MetalLayer[] {
  if (!layerNames) throw new InputError(`${reading.options.design}: --rc is only for DEF, ISPD 2024 and ISPD 2025`);
  return reading.scan(path, (scanner) => readRc(scanner, layerNames, metals, reading.warnings), "the parasitics");
}
