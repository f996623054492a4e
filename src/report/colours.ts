import { interpolatePlasma, interpolateViridis } from "d3-scale-chromatic";

/**
 * Where something overflows, edges that fit go from purple to teal, on the start of viridis, and overflow goes on from red to
 * yellow, on the end of plasma. Where nothing does, viridis runs up to the map's peak.
 */
const FITTING_END = 0.45;
const OVERFLOW_START = 0.6;
const STEPS = 10;

/**
 * It grows lighter all the way to the map's `peak`, so that it reads the same with any colour vision. Slight overflow gets
 * more of the scale, so that one very bad edge does not flatten the rest. As "#rrggbb".
 */
export function congestionColour(percent: number, peak: number): string {
  if (peak <= 100) return interpolateViridis(Math.min(1, percent / Math.max(1, peak)));
  if (percent <= 100) return interpolateViridis((FITTING_END * percent) / 100);
  const share = peak > 101 ? Math.sqrt(Math.max(0, percent - 101) / (peak - 101)) : 1;
  return interpolatePlasma(OVERFLOW_START + (1 - OVERFLOW_START) * share);
}

export type ColourScale = [share: number, colour: string][];

/** From 0 to `peak`. */
export function congestionScale(peak: number): ColourScale {
  if (peak <= 100) return plainScale();
  const steps = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  const overflowing = steps.map((share) => 101 + (peak - 101) * share * share);
  return [...steps.map((share) => 100 * share), ...overflowing].map((percent) => [
    percent / peak,
    congestionColour(percent, peak),
  ]);
}

export function plainScale(): ColourScale {
  return Array.from({ length: 11 }, (_, step) => [step / 10, interpolateViridis(step / 10)]);
}
