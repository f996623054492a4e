// The loop with a timer: the real OpenSTA, and scripts that stand in for one that misbehaves.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { hasEnded } from "../../src/base/processes.ts";
import { shellArguments } from "../../src/base/shell.ts";
import { fileWith, MAIN, newFolder, newPath, viaduct } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { textAt } from "../support/reading.js";
import { rowsOf, staTest, TIMED, TIMED_WORDS, timedFile, timerCommand, timeSpef } from "../support/timed.js";

const ODD_NAME = `a b'c"$(touch x)\`touch x\`;[exit]\\{-`;
let plain;
beforeAll(async () => {
  const [output, spef] = ["a.guide", "a.spef"].map(newPath);
  plain = { summary: await route({ ...TIMED, output, spef }), text: textAt(output), spef };
});

/** A timer that runs the next of these scripts at each call. `$s` is the file for the slacks. */
function scripted(...steps) {
  const calls = fileWith("");
  const cases = steps.map((step, at) => `${at + 1}) ${step};;`).join(" ");
  return { calls, timer: `s={slacks}; echo {spef} >> ${calls}; case $(wc -l < ${calls}) in ${cases} esac` };
}
const answer = (worst, total, net = "mix/n5_0") => `printf '*WNS ${worst}\\n*TNS ${total}\\n${net} ${worst}\\n' > "$s"`;
const callsOf = ({ calls }) => textAt(calls).split("\n").length - 1;

staTest(
  "OpenSTA's slacks make the sample faster in one pass, and the loop closes its timing, at any thread count",
  async () => {
    const before = timeSpef(plain.spef);
    const [output, spef] = ["a.guide", "a.spef"].map(newPath);
    await route({ ...TIMED, output, spef, slacks: before.slacks });
    expect(timeSpef(spef).totalSlack).toBeGreaterThan(0.2 * before.totalSlack);
    const { timing, warnings, legal } = await route({ ...TIMED, output, spef, timer: timerCommand(), threads: 1 });
    expect([legal, warnings, timing.passes[0].totalSlack]).toEqual([true, [], before.totalSlack]);
    expect(timing.passes[timing.keptPass]).toEqual({ worstSlack: 0, totalSlack: 0 });
    expect(timeSpef(spef)).toMatchObject({ said: "", worstSlack: 0 });
    const other = newPath("b.guide");
    await route({ ...TIMED, output: other, timer: timerCommand(), threads: 3 });
    expect(textAt(other) === textAt(output)).toBe(true);
  },
);

staTest("file names reach OpenSTA as text, whatever they hold", () => {
  const [folder, cwd] = [newFolder(ODD_NAME), newFolder()];
  const [verilog, sdc] = ["timed.v", "timed.sdc"].map((name) => join(folder, ODD_NAME + name));
  copyFileSync(timedFile("timed.v"), verilog);
  copyFileSync(timedFile("timed.sdc"), sdc);
  const words = [MAIN, "route", ...TIMED_WORDS, "-o", "a", "--json", "--timer", timerCommand({ verilog, sdc })];
  const { stdout, status } = spawnSync(process.execPath, words, { cwd, env: { ...process.env, TMPDIR: folder } });
  expect([status, JSON.parse(stdout).timing.keptPass > 0]).toEqual([0, true]);
  expect([readdirSync(cwd), readdirSync(folder).sort()]).toEqual([
    ["a"],
    [`${ODD_NAME}timed.sdc`, `${ODD_NAME}timed.v`],
  ]);
});

staTest("viaduct opensta fails for a fault in any of its files", () => {
  expect(timeSpef(plain.spef, { sdc: fileWith("create_clock -period 1 clk\nset_nonsense 1\n") })).toMatchObject({
    status: 2,
    said: expect.stringContaining("set_nonsense"),
  });
  expect(timeSpef(plain.spef, { verilog: fileWith("module other (); endmodule\n") }).status).toBe(2);
  expect(timeSpef(plain.spef, { verilog: "gone.v" }).said).toContain("gone.v");
});

test.each([
  "printf %s {a}",
  'printf %s "{a}"',
  "printf %s '{a}'",
  `printf '%s' "\\"{a}" | tail -c +2`,
  `printf %s '\\'{a} | tail -c +2`,
])("a path stays text in %s", (template) => {
  const { stdout } = spawnSync("sh", shellArguments(template, { a: ODD_NAME }), { cwd: newFolder(), encoding: "utf8" });
  expect(stdout).toBe(ODD_NAME);
});

test("a pass is kept only if neither of the timer's figures is worse than the plain route's", async () => {
  const worse = await routeInline(TIMED, {
    ...scripted(answer(-10, -100), answer(-11, -5), answer(-1, -101)),
    timingPasses: 2,
  });
  expect([worse.text === plain.text, worse.summary.timing.keptPass, worse.summary.timing.passes.length]).toEqual([
    true,
    0,
    3,
  ]);
  const steps = [answer(-10, -100), answer(-5, -50, "mix/n5_1"), answer(-6, -50, "mix/n5_2")];
  const [first, whole] = [
    await routeInline(TIMED, { ...scripted(...steps), timingPasses: 1 }),
    await routeInline(TIMED, { ...scripted(...steps), timingPasses: 2 }),
  ];
  expect([whole.text === first.text, whole.text === plain.text, whole.summary.timing.keptPass]).toEqual([
    true,
    false,
    1,
  ]);
});

test("without totals from the timer, those of its slacks count, and the report has the slacks of the routes that stay", async () => {
  const netReport = newPath("a.csv");
  const steps = [-30, -20, -25].map((slack) => `printf 'mix/n5_0 ${slack}\\nmix/n4_0 -1\\n' > "$s"`);
  const { timing } = await route({
    ...TIMED,
    timer: scripted(...steps).timer,
    timingPasses: 2,
    output: newPath("a"),
    netReport,
  });
  expect([timing.keptPass, timing.passes[1].worstSlack, rowsOf(netReport)["mix/n5_0"].slack_ps]).toEqual([1, -20, -20]);
});

test.each([
  ["fails", "echo no licence >&2; exit 3", /ended with status 3; its last words were: no licence/],
  ["hangs", "sleep 1000 & sleep 1000", /was ended after 2 s; --timer-limit/],
  ["writes nothing", "true", /wrote nothing to \{slacks\}/],
  ["writes nonsense", 'echo a b > "$s"', /cannot be used: \{slacks\}:1: expected a slack/],
  ["knows no net", 'echo a -1 > "$s"', /no net or pin of the design has a slack/],
])("a timer that %s gives an error, and the best routes so far are written", async (_, step, message) => {
  const steps = [answer(-10, -100), answer(-5, -50)];
  const best = await routeInline(TIMED, { ...scripted(...steps), timingPasses: 1 });
  for (const [earlier, text] of [
    [[], plain.text],
    [steps, best.text],
  ]) {
    const output = newPath("a.guide");
    const { status, stderr } = viaduct(
      "route",
      ...TIMED_WORDS,
      "-o",
      output,
      "-q",
      "--timer-limit",
      "2s",
      "--timer",
      scripted(...earlier, step).timer,
    );
    expect([status, textAt(output) === text]).toEqual([2, true]);
    expect(stderr).toMatch(message);
    expect(stderr).toContain(`the routes are complete in ${output}`);
  }
});

test.each(["SIGINT", "SIGKILL"])("%s during the timer's call leaves no process or file of it", async (signal) => {
  const [output, pidFile, folder] = [newPath("a.guide"), newPath("pid"), newFolder()];
  const { timer } = scripted(`echo $$ > ${pidFile}.new; mv ${pidFile}.new ${pidFile}; sleep 1000`);
  const words = [MAIN, "route", ...TIMED_WORDS, "-o", output, "--timer", timer];
  const child = spawn(process.execPath, words, { env: { ...process.env, TMPDIR: folder }, stdio: "ignore" });
  await expect.poll(() => existsSync(pidFile), { timeout: 60_000 }).toBe(true);
  child.kill(signal);
  await once(child, "close");
  const pid = Number(textAt(pidFile));
  const isGone = () => hasEnded(pid) || /\) Z /.test(textAt(`/proc/${pid}/stat`));
  await expect.poll(() => [isGone(), readdirSync(folder)], { timeout: 60_000 }).toEqual([true, []]);
  if (signal === "SIGINT") expect(textAt(output) === plain.text).toBe(true);
});

test("a run resumes in any pass, to the same bytes, and asks the timer only for what is left", async () => {
  const steps = [answer(-10, -100), answer(-8, -80, "mix/n5_1"), answer(-7, -70, "mix/n5_2"), answer(-9, -90)];
  const saved = steps.map(() => newFolder());
  const folder = newFolder();
  const options = { timingPasses: 3, cut: [{ share: 0.9 }] };
  const copying = scripted(...steps.map((step, at) => `cp ${folder}/* ${saved[at]}; ${step}`));
  const whole = await routeInline(TIMED, {
    ...options,
    ...copying,
    checkpoints: { folder, resume: "never", interval: 1000 },
  });
  expect(whole.summary.timing.keptPass).toBe(2);
  for (const [at, from] of saved.entries()) {
    const rest = scripted(...steps.slice(at));
    const resumed = await routeInline(TIMED, { ...options, ...rest, checkpoints: { folder: from, resume: "always" } });
    expect([resumed.text === whole.text, callsOf(rest), resumed.summary.timing]).toEqual([
      true,
      steps.length - at,
      whole.summary.timing,
    ]);
  }
  const copy = newFolder();
  cpSync(folder, copy, { recursive: true });
  await expect(routeInline(TIMED, { ...options, checkpoints: { folder: copy, resume: "always" } })).rejects.toThrow(
    "saved with --timer",
  );
});

test.each([
  [["--timer", "sta"], "with those words in it"],
  [["--timing-passes", "2"], "--timing-passes needs --timer"],
  [["--slacks", TIMED.rc, "--method", "lp"], "takes no --slacks or --timer"],
])("%s is refused", (words, message) => {
  expect(viaduct("route", ...TIMED_WORDS, "-o", newPath("a"), ...words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
