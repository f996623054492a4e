import { sharedInts } from "../base/arrays.js";
import { InputError } from "../base/input-error.js";
import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import { closeHole, openHole } from "../formats/files/file-pages.js";
import type { Output } from "../formats/files/output-file.js";
import { printKernels } from "../formats/routes/print-kernels.js";
import { preparePrinting, USUAL_TEXT_BYTES } from "../formats/routes/print-setup.js";
import { syntaxFor } from "../formats/routes/route-labels.js";
import type { Workers } from "../runtime/jobs.js";
import { type PrintInput, printSteps } from "../runtime/print-jobs.js";

/** Fewer do not print faster than one can write. */
const LEAST_THREADS_FOR_HOLE = 4;

/** Has the workers print the routes and write them. */
export async function printRoutes(
  workers: Workers,
  design: Design,
  routes: Routes,
  output: Output,
  asSegments = false,
): Promise<void> {
  const printing = beginPrinting(workers, design, routes, output, asSegments);
  endPrinting(printing, await workers.run("printRoutes", printing, printSteps(printing)));
}

export function beginPrinting(
  { threads }: Workers,
  design: Design,
  routes: Routes,
  output: Output,
  asSegments = false,
): PrintInput {
  const setup = preparePrinting(design, routes, syntaxFor(design, asSegments));
  const pieceStarts = printKernels(setup).pieceStarts();
  const waitsForWrites = threads >= LEAST_THREADS_FOR_HOLE && pieceStarts.length > threads;
  const pagesAsked = waitsForWrites ? openHole(output, USUAL_TEXT_BYTES * pieceStarts.length) : undefined;
  return { setup, pieceStarts, output, pagesAsked, hasFailed: sharedInts(1) };
}

/** With what each thread has reported. */
export function endPrinting({ output, pagesAsked }: PrintInput, failures: readonly (string | undefined)[]): void {
  const failure = failures.find((message) => message !== undefined);
  if (failure !== undefined) throw new InputError(failure);
  if (pagesAsked) closeHole(output, pagesAsked);
}
