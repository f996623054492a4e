// One entry is added to the table, and nothing else is told of it.
import { Command } from "commander";
import { beforeEach, expect, test, vi } from "vitest";
import { assign, route } from "../../src/api/api.ts";
import { readManifest } from "../../src/batch/manifest.ts";
import { addAssignCommand } from "../../src/cli/assign.ts";
import { addConfigFlag } from "../../src/cli/config.ts";
import { addRouteCommand } from "../../src/cli/route.ts";
import { runOnCoordinator } from "../../src/coordinator/client.ts";
import { resultOptionsOf } from "../../src/options/result-options.ts";
import { resolveSettings } from "../../src/options/settings.ts";
import { fileWith, newPath } from "../support/files.js";

vi.mock("../../src/options/option-table.ts", async (importOriginal) => {
  const table = await importOriginal();
  const { wholeNumber } = await import("../../src/options/value-kinds.ts");
  const trialRounds = {
    flag: "--trial-rounds <n>",
    help: "rounds to try",
    kind: wholeNumber("the trial rounds", 1, 99),
    default: 5,
    commands: ["route"],
    partOf: "settings",
    affectsResult: true,
  };
  return { ...table, OPTIONS: { ...table.OPTIONS, trialRounds } };
});

vi.mock("../../src/coordinator/client.ts", () => ({ runOnCoordinator: vi.fn() }));

const STARTED = new Error("the run has started");
beforeEach(() => void runOnCoordinator.mockReset().mockRejectedValue(STARTED));

/** The settings with which a run reaches its threads. */
async function settingsOf(run) {
  await expect(run).rejects.toBe(STARTED);
  return structuredClone(runOnCoordinator.mock.lastCall[0].settings);
}

function commandLine(...flags) {
  const program = new Command().exitOverride();
  addConfigFlag(addRouteCommand(program));
  return program.parseAsync(["route", "a.gr", "-o", newPath("out"), ...flags], { from: "user" });
}

const files = () => ({ design: "a.gr", routes: "a.route", output: newPath("out") });
const jobsOf = (job) => readManifest(fileWith(`jobs:\n- {design: a.gr, ${job}}`, "m.yaml")).jobs;

test("the library takes it, or its default", async () => {
  expect(await settingsOf(route({ ...files(), trialRounds: 7 }))).toMatchObject({ trialRounds: 7 });
  expect(await settingsOf(route(files()))).toMatchObject({ trialRounds: 5 });
});

test("it has a flag, with its help and default", async () => {
  expect(await settingsOf(commandLine("--trial-rounds", "7"))).toMatchObject({ trialRounds: 7 });
  expect(addRouteCommand(new Command()).helpInformation()).toMatch(/--trial-rounds <n> +rounds to try \(default: 5\)/);
});

test("a config file gives it", async () => {
  const config = fileWith("trial-rounds: 7", "flow.yaml");
  expect(await settingsOf(commandLine("--config", config))).toMatchObject({ trialRounds: 7 });
});

test("a manifest gives it and sweeps it, and a job without it does not record it", () => {
  expect(jobsOf("trial-rounds: 7")[0].options.trialRounds).toBe(7);
  expect(jobsOf("sweep: {trial-rounds: [2, 3]}").map(({ name, options }) => [name, options.trialRounds])).toEqual([
    ["a.gr trial-rounds=2", 2],
    ["a.gr trial-rounds=3", 3],
  ]);
  expect(JSON.stringify(jobsOf("seed: 2")[0].options)).not.toContain("trialRounds");
});

test("every way in refuses a bad value in the same words", async () => {
  const message = "the trial rounds must be a whole number from 1 to 99, not 0.5";
  await expect(route({ ...files(), trialRounds: 0.5 })).rejects.toThrow(message);
  await expect(commandLine("--trial-rounds", "0.5")).rejects.toThrow(message);
  await expect(commandLine("--config", fileWith("trial-rounds: 0.5", "flow.yaml"))).rejects.toThrow(message);
  expect(() => jobsOf("trial-rounds: 0.5")).toThrow(`m.yaml:2: ${message}`);
});

test("checkpoints compare it, unless it is at its default", () => {
  const storedFor = (choices) => resultOptionsOf({ design: "a.gr" }, resolveSettings(choices), false);
  expect(storedFor({ trialRounds: 7 })).toHaveProperty("trialRounds", "7");
  expect(storedFor({ trialRounds: 5 })).not.toHaveProperty("trialRounds");
  expect(storedFor({})).not.toHaveProperty("trialRounds");
});

test("other commands do not take it", async () => {
  expect(await settingsOf(assign({ ...files(), trialRounds: 0.5 }))).toMatchObject({ trialRounds: 5 });
  expect(addAssignCommand(new Command()).helpInformation()).not.toContain("--trial-rounds");
});
