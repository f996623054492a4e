// How much two nets disturb each other: their transitions together, times the share of the time in which they differ.
import { InputError } from "../../base/input-error.js";
import { type Dump, readDump, type Waveform } from "../files/vcd-file.js";
import { netsToRoute, type PairWeights, type Problem } from "../model/region.js";

const MOST_SIGNALS = 4096;
const QUIET: Waveform = { start: 0, flips: [] };

/** Each file is one set of stimuli, and their weights add up. */
export function readWeights(paths: readonly string[], problem: Problem): PairWeights {
  const ids = netsToRoute(problem).map(({ id }) => id);
  const dumps = paths.map((path) => {
    const dump = readDump(path);
    if (ids.length > 0 && !ids.some((id) => dump.waveforms.has(id)))
      throw new InputError(`${path}: no signal is named for a net of the problem, such as n${ids[0]} or net${ids[0]}`);
    return dump;
  });
  const driven = ids.filter((id) => dumps.some(({ waveforms }) => waveforms.has(id)));
  if (driven.length > MOST_SIGNALS)
    throw new InputError(`at most ${MOST_SIGNALS} nets may have waveforms, not ${driven.length}`);
  const size = driven.length + 1;
  const weights = new Float64Array(size * size);
  for (const dump of dumps) {
    const waves = [QUIET, ...driven.map((id) => dump.waveforms.get(id) ?? QUIET)];
    for (let one = 1; one < size; one++) {
      for (let other = 0; other < one; other++) {
        const weight = (waves[one].flips.length + waves[other].flips.length) * distance(waves[one], waves[other], dump);
        weights[one * size + other] += weight;
        weights[other * size + one] += weight;
      }
    }
  }
  return { slotOf: new Map(driven.map((id, at) => [id, at + 1])), size, weights };
}

function distance(one: Waveform, other: Waveform, { from, to }: Dump): number {
  let differs = (one.start ?? 0) !== (other.start ?? 0);
  let total = 0;
  for (let time = from, first = 0, second = 0; time < to; differs = !differs) {
    const isFirst = (one.flips[first] ?? to) <= (other.flips[second] ?? to);
    const next = (isFirst ? one.flips[first++] : other.flips[second++]) ?? to;
    if (differs) total += next - time;
    time = next;
  }
  return total / Math.max(1, to - from);
}
