import type { ValueKind } from "./value-kinds.js";

export const COMMANDS = ["route", "assign", "check", "report", "bound", "estimate", "convert", "bench"] as const;
export type CommandName = (typeof COMMANDS)[number];

/** All that there is to say about an option. */
export type Declaration = Description & (DesignOption | Setting | RunOption);

interface Description {
  /** The option's name with dashes, and a word for its value. `<file>` and `<folder>` make it a path. */
  readonly flag: string;
  readonly help: string;
  readonly kind: ValueKind<unknown>;
  readonly commands: readonly CommandName[];
  /** Whether the routes depend on it. If so, checkpoints compare it, and a manifest's jobs take it as `route` does. */
  readonly affectsResult: boolean;
  /**
   * Checkpoints store a value unless it is absent or the default, so that a new option leaves old checkpoints valid.
   * "always" stores the default too. "indirectly" is for what they compare in another form, such as a file's content.
   */
  readonly stored?: "always" | "indirectly";
}

/** Reaches the readers and the controls in `DesignOptions`. */
interface DesignOption {
  readonly partOf: "design";
  readonly commands: typeof COMMANDS;
  readonly default?: never;
}

/** Reaches every thread in `Settings`. */
interface Setting {
  readonly partOf: "settings";
  /** A function is for one that depends on the machine. */
  readonly default?: string | number | boolean | (() => number);
}

/** Is read by the command's function in the library, so checkpoints never see its value. */
type RunOption = { readonly partOf: "run"; readonly default?: never } & (
  | { readonly affectsResult: false }
  | { readonly stored: "indirectly" }
);

/** Config files and manifests give paths from their own folder. */
export function takesPath(flag: string): boolean {
  return /<(file|folder)>/.test(flag);
}
