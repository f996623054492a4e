#!/usr/bin/env node
import { missingNodeFlags } from "../base/address-space.js";
import { claimProcess } from "../base/compiler.js";
import { startCoordinatorEarly } from "../coordinator/thread.js";

if (missingNodeFlags().length > 0) (await import("./relaunch.js")).relaunch();
else {
  if (process.env.VIADUCT_RELAUNCHED) (await import("./relaunch.js")).endWithLauncher();
  claimProcess();
  // The thread loads its code while this one loads the commands. Each takes a tenth of a second.
  if (["route", "assign", "check"].includes(process.argv[2])) startCoordinatorEarly();
  await (await import("./program.js")).runProgram();
}
