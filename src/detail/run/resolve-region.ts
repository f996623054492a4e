// Checks the options that state rules, and makes a region of them and the problem.
import { InputError } from "../../base/input-error.js";
import { requireChoice, requireList, requireNumber, requirePath, requireWhole } from "../../base/requirements.js";
import { readWeights } from "../crosstalk/weights.js";
import {
  ANY_LAYER,
  covers,
  MAX_REGION_LAYERS,
  MAX_REGION_SIDE,
  MODELS,
  type Model,
  type Net,
  type Obstacle,
  type Patterning,
  type Problem,
  type Region,
} from "../model/region.js";
import type { RegionOptions } from "../options.js";

const MAX_NET_WIDTH = 64;
const MAX_MASKS = 4;
const MAX_SPACING = 4;

export type RuleOptions = Omit<RegionOptions, "problem">;

export function regionOf(problem: Problem, options: RuleOptions, defaultLayers: number): Region {
  const { model = "layered", pinLayer } = options;
  requireChoice("the model", model, MODELS);
  if (pinLayer !== undefined) requireWhole("the pin layer", pinLayer, 1, MAX_REGION_LAYERS);
  const nets = pinLayer === undefined ? problem.nets : problem.nets.map((net) => withPinLayer(net, pinLayer));
  let pinLayers = 0;
  if (model !== "knock-knee")
    for (const { pins } of nets) for (const { layer } of pins) pinLayers = Math.max(pinLayers, layer);
  const directions = directionsOf(model, options, Math.max(defaultLayers, pinLayers, [options.masks].flat().length));
  if (pinLayers > directions.length)
    throw new InputError(`there are pins on layer ${pinLayers}, but only ${directions.length} layers`);
  if (model === "knock-knee" && pinLayer !== undefined) throw new InputError("the knock-knee model has no pin layers");
  const obstacles = requireList("the obstacles", options.obstacle);
  for (const obstacle of obstacles) checkObstacle(obstacle, problem, directions.length);
  const widths = widthsOf(options, problem);
  const patterning = patterningOf(options, directions.length);
  const paths = [options.waveforms ?? []].flat();
  for (const path of paths) requirePath("waveforms", path);
  if (model === "knock-knee" && (patterning || paths.length > 0))
    throw new InputError("the knock-knee model has no layers for masks or crosstalk");
  const pairs = paths.length > 0 ? readWeights(paths, problem) : undefined;
  return {
    ...problem,
    nets,
    model,
    directions,
    obstacles,
    widths,
    adjacentVias: options.adjacentVias === true,
    patterning,
    pairs,
  };
}

function withPinLayer({ id, pins }: Net, layer: number): Net {
  return { id, pins: pins.map((pin) => (pin.layer === ANY_LAYER ? { ...pin, layer } : pin)) };
}

function directionsOf(model: Model, { layers, directions }: RuleOptions, defaultLayers: number): string {
  if (layers !== undefined) requireWhole("layers", layers, 1, MAX_REGION_LAYERS);
  const fallback = { layered: "B".repeat(layers ?? defaultLayers), manhattan: "HV", "knock-knee": "B" }[model];
  const letters = directions === undefined ? fallback : String(directions).toUpperCase();
  if (!/^[HVB]+$/.test(letters) || letters.length > MAX_REGION_LAYERS)
    throw new InputError(`the directions must be one of H, V and B for each layer, such as HVH, not ${directions}`);
  if (model === "manhattan" && !/^(HV|VH)$/.test(letters))
    throw new InputError("the manhattan model has the layers HV or VH");
  if (model === "knock-knee" && letters !== "B")
    throw new InputError("the knock-knee model has one layer, for both ways");
  if (layers !== undefined && layers !== letters.length)
    throw new InputError(`${layers} layers do not match the directions ${letters} of the ${model} model`);
  return letters;
}

function checkObstacle(obstacle: Obstacle, { kind, nets }: Problem, layers: number): void {
  const { left, bottom, right, top, layer } = obstacle ?? {};
  requireWhole("an obstacle's left", left, -MAX_REGION_SIDE, MAX_REGION_SIDE);
  requireWhole("an obstacle's bottom", bottom, 1, MAX_REGION_SIDE);
  requireWhole("an obstacle's right", right, left, MAX_REGION_SIDE);
  requireWhole("an obstacle's top", top, bottom, MAX_REGION_SIDE);
  if (layer !== undefined) requireWhole("an obstacle's layer", layer, 1, layers);
  if (kind !== "area") return;
  const buried = nets.find(({ pins }) => pins.some((pin) => covers(obstacle, pin.x, pin.y, pin.layer)));
  if (buried) throw new InputError(`the obstacle ${left},${bottom},${right},${top} covers a pin of net ${buried.id}`);
}

function widthsOf({ netWidth }: RuleOptions, { nets }: Problem): Map<number, number> {
  const widths = new Map<number, number>();
  for (const { net, width } of requireList("the net widths", netWidth)) {
    if (!nets.some(({ id }) => id === net)) throw new InputError(`a width is given for net ${net}, which has no pin`);
    requireWhole(`the width of net ${net}`, width, 1, MAX_NET_WIDTH);
    if (width > 1) widths.set(net, width);
    else widths.delete(net);
  }
  return widths;
}

function patterningOf(options: RuleOptions, layers: number): Patterning | undefined {
  const { masks: given, sameMaskSpacing, otherMaskSpacing = 1 } = options;
  if (given === undefined) {
    if ((sameMaskSpacing ?? options.otherMaskSpacing) !== undefined)
      throw new InputError("a spacing of masks needs --masks");
    return undefined;
  }
  const counts = [given].flat();
  for (const count of counts) requireWhole("the masks of a layer", count, 1, MAX_MASKS);
  if (counts.length > layers)
    throw new InputError(`masks are given for ${counts.length} layers, and there are ${layers}`);
  requireNumber("the spacing between masks", otherMaskSpacing, 1, MAX_SPACING);
  if (sameMaskSpacing !== undefined)
    requireNumber("the spacing on one mask", sameMaskSpacing, otherMaskSpacing, MAX_SPACING);
  const masks = Array.from({ length: layers }, (_, layer) => counts[counts.length === 1 ? 0 : layer] ?? 1);
  // Two masks can part neighbours in a row or column. With more, diagonal ones are parted too.
  const usual = (count: number): number => Math.max(otherMaskSpacing, count === 2 ? 1.25 : 2);
  return { masks, sameMaskSpacing: masks.map((count) => sameMaskSpacing ?? usual(count)), otherMaskSpacing };
}
