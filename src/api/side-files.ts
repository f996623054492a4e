import { resolve } from "node:path";
import { InputError } from "../base/input-error.js";
import { requirePath } from "../base/requirements.js";
import type { SideFiles } from "../flows/side-files.js";
import type { SideFileFailures } from "../flows/task.js";
import { replaceFile } from "../formats/files/output-file.js";

type Paths = { readonly [Name in keyof SideFiles]?: string };

const CLASHES: Required<Paths> = {
  segments: "the segments need a file of their own",
  congestionReport: "the congestion report needs a file of its own",
  spef: "the SPEF needs a file of its own",
  netReport: "the net report needs a file of its own",
  congestionMap: "the congestion map needs a file of its own",
};
const NAMES = Object.keys(CLASHES) as (keyof SideFiles)[];

interface Written {
  readonly unwritten?: SideFileFailures;
}

/**
 * Opens the files that are asked for, and lets `work` run with them and their paths. `others` are the run's other routes and
 * pictures. A file that fails after the work is only noted, for `requireAllWritten`.
 */
export function withSideFiles<Outcome extends Written>(
  given: Paths,
  others: readonly (string | undefined)[],
  work: (files: SideFiles, paths: string[]) => Promise<Outcome>,
): Promise<Outcome> {
  const wanted = NAMES.flatMap((name) => (given[name] === undefined ? [] : [{ name, path: given[name] }]));
  const taken = new Set(others.flatMap((path) => (path === undefined ? [] : resolve(path))));
  for (const { name, path } of wanted) {
    requirePath(name, path);
    if (taken.has(resolve(path))) throw new InputError(`${path}: ${CLASHES[name]}`);
    taken.add(resolve(path));
  }
  const paths = wanted.map(({ path }) => path);
  const openFrom = async (at: number, files: SideFiles): Promise<Outcome> => {
    if (at === wanted.length) return work(files, paths);
    const { name, path } = wanted[at];
    let outcome: Outcome | undefined;
    try {
      return await replaceFile(path, async (file) => {
        outcome = await openFrom(at + 1, { ...files, [name]: file });
        if (outcome.unwritten?.[name]) throw new InputError(outcome.unwritten[name]);
        return outcome;
      });
    } catch (error) {
      if (!outcome) throw error;
      return { ...outcome, unwritten: { ...outcome.unwritten, [name]: (error as Error).message } };
    }
  };
  return openFrom(0, {});
}

/** Call it once all other files are in their places. `routes` is the path of those that the run has written. */
export function requireAllWritten<Outcome extends Written>(outcome: Outcome, routes?: string): Outcome {
  const failures = Object.values(outcome.unwritten ?? {});
  if (failures.length === 0) return outcome;
  throw new InputError([...failures, ...(routes ? [`the routes are complete in ${routes}`] : [])].join("; "));
}
