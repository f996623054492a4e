// The threads' parts of a look for narrow cuts.

import { type Candidate, type Cut, cutKernels } from "../bounds/narrow-cuts/cut-kernels.js";
import type { CutProblem } from "../bounds/narrow-cuts/cut-problem.js";
import type { Share } from "../parallel/job.js";

/** The kinds of step. The first takes planar edges of one direction, the last candidates, and the others nets. */
export const CutTask = { countTracks: 0, listPins: 1, countCrossings: 2, tryCandidates: 3 } as const;

/** Its result has the narrow cuts at each candidate. */
export function lookForCuts({
  problem,
  candidates = [],
}: {
  problem: CutProblem;
  candidates?: readonly Candidate[];
}): Share<[number, Cut[]][]> {
  const kernels = cutKernels(problem);
  const found: [number, Cut[]][] = [];
  return {
    run(kind, from, to) {
      if (kind === CutTask.countTracks) kernels.countTracks(problem, from, to);
      else if (kind === CutTask.listPins) kernels.listPins(problem, from, to);
      else if (kind === CutTask.countCrossings) kernels.calls.countCrossings(from, to);
      else for (let at = from; at < to; at++) found.push([at, kernels.narrowCutsAt(candidates[at])]);
    },
    result: () => found,
  };
}
