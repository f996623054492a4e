import { Command, CommanderError } from "commander";
import { withAddressLimit } from "../base/address-space.js";
import { InputError } from "../base/input-error.js";
import { packageFacts } from "../base/package.js";
import { fileError } from "../formats/files/file-error.js";
import { printable } from "../report/text.js";
import { StoppedWhileReading } from "../runtime/reading-watch.js";
import { addAssignCommand } from "./assign.js";
import { addBatchCommand } from "./batch.js";
import { addBenchCommand } from "./bench.js";
import { addBoundCommand } from "./bound.js";
import { addCheckCommand } from "./check.js";
import { addConfigFlag } from "./config.js";
import { addConvertCommand } from "./convert.js";
import { addDetailCommands } from "./detail.js";
import { addEstimateCommand } from "./estimate.js";
import { EXIT_BAD_INPUT, EXIT_FAILURE, EXIT_TIME_LIMIT } from "./exit-status.js";
import { addGenerateCommand } from "./generate.js";
import { addOpenstaCommand } from "./opensta.js";
import { addReportCommand } from "./report.js";
import { addRouteCommand } from "./route.js";
import { addServeCommands } from "./serve.js";
import { Interrupted } from "./supervise.js";
import { addTclCommand } from "./tcl.js";

const { version, description } = packageFacts();

const program = new Command("viaduct")
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError("(add --help for usage)");
addConfigFlag(
  addRouteCommand(program),
  addAssignCommand(program),
  addCheckCommand(program),
  addReportCommand(program),
  addBoundCommand(program),
  addEstimateCommand(program),
  addConvertCommand(program),
  addBenchCommand(program),
);
addBatchCommand(program);
addConfigFlag(...addDetailCommands(program));
addConfigFlag(addGenerateCommand(program));
addOpenstaCommand(program);
addServeCommands(program);
addTclCommand(program);

for (const [name, stream] of Object.entries({ "standard output": process.stdout, "standard error": process.stderr })) {
  let hasFailed = false;
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that leaves early, such as `head`, must not cost the user the run.
    if (error.code === "EPIPE" || hasFailed) return;
    hasFailed = true;
    const status = reportFailure(fileError(name, "write", error));
    // The run goes on to write its result, and would set a status of its own.
    process.on("exit", () => {
      process.exitCode = status;
    });
  });
}

export async function runProgram(): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = reportFailure(withAddressLimit(error) as Error);
  }
}

function reportFailure(error: Error): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  process.stderr.write(`viaduct: ${printable(error.message)}\n`);
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof StoppedWhileReading) return EXIT_TIME_LIMIT;
  if (error instanceof InputError) return EXIT_BAD_INPUT;
  if (process.env.VIADUCT_DEBUG) console.error(error);
  return EXIT_FAILURE;
}
