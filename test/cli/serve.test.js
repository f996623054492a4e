// `viaduct serve` as a client in any language meets it, and the Python client with Debian's Python.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MAIN, newFolder, ROOT, SAMPLE } from "../support/files.js";
import { PYTHON } from "../support/python.js";

const line = (request) => Buffer.from(`${JSON.stringify(request)}\n`);
const LAYERS = ["horizontal", "vertical"].map((direction) => ({ direction, capacity: 2 }));
const OPEN = line({
  call: "open",
  argument: {
    threads: 1,
    design: { width: 3, height: 2, layers: LAYERS, nets: { pinStart: [0, 2], x: [0, 2], y: [0, 0] } },
  },
});

/** The messages after the greeting, each with the bytes of its arrays. */
function exchange(...requests) {
  const { status, stdout } = spawnSync(process.execPath, [MAIN, "serve"], { input: Buffer.concat(requests) });
  expect(status).toBe(0);
  const messages = [];
  for (let at = 0; at < stdout.length; ) {
    const end = stdout.indexOf("\n", at) + 1;
    const message = JSON.parse(stdout.toString("utf8", at, end));
    at = end + (message.bytes ?? 0);
    messages.push({ ...message, payload: stdout.subarray(end, at) });
  }
  expect(messages.shift()).toMatchObject({ viaduct: expect.stringMatching(/^\d+\.\d+/), protocol: 1 });
  return messages;
}

test("arrays go both ways as raw bytes, and it ends with its input", () => {
  const move = {
    call: "movePins",
    argument: { pins: [1], x: { $array: 0 }, y: { $array: 1 } },
    arrays: [
      { type: "int32", length: 1 },
      { type: "float64", length: 1 },
    ],
    bytes: 12,
  };
  const numbers = [Int32Array.of(1), Float64Array.of(1)].map(({ buffer }) => Buffer.from(buffer));
  const [, first, , second, pins] = exchange(
    OPEN,
    line({ call: "route" }),
    line(move),
    ...numbers,
    line({ call: "route" }),
    line({ call: "pins" }),
  );
  expect([first.result.total, second.result.total, second.result.movedNets]).toEqual([2, 4, 1]);
  expect(pins.result).toEqual({ pinStart: { $array: 0 }, x: { $array: 1 }, y: { $array: 2 }, layer: { $array: 3 } });
  expect([...new Int32Array(Uint8Array.from(pins.payload).buffer)]).toEqual([0, 2, 0, 1, 0, 1, 1, 1]);
});

test("each bad request gets its error, and the next one is answered", () => {
  const eight = Buffer.from("\n{}\n\n{}\n");
  const bad = [
    [[Buffer.from([0xff, 0, 10])], "a JSON object on one line"],
    [[line([1])], "a JSON object on one line"],
    [[line({ call: "constructor" })], "call must be one of"],
    [[OPEN], "open already"],
    [[line({ call: "congestion" })], "call route() first"],
    [[line({ call: "route", argument: 3 })], "an object of options"],
    [[line({ call: "route", argument: { stop: true } })], "stop"],
    [[line({ call: "movePins" })], "an object of arrays"],
    [[line({ call: "pins", bytes: -1 })], "bytes must be"],
    [[line({ call: "pins", bytes: 8, arrays: [{ type: "int32", length: 2 ** 40 }] }), eight], "but bytes is 8"],
    [[line({ call: "pins", bytes: 8, arrays: [{ type: "int64", length: 1 }] }), eight], "int32 or float64"],
    [[line({ call: "movePins", argument: { pins: { $array: 0 } } })], "one of the request's 0 arrays"],
    [[line({ call: "write", argument: "/dev/stdout" })], "carries the requests or the answers"],
    [[line({ call: "setSlacks", argument: "/dev/stdin" })], "carries the requests or the answers"],
  ];
  const cutShort = line({ call: "pins", bytes: 2 ** 50 });
  const [early, , ...answers] = exchange(
    line({ call: "route" }),
    OPEN,
    ...bad.flatMap(([bytes]) => bytes),
    line({ call: "route" }),
    cutShort,
  );
  expect(early.error.message).toContain("call open first");
  for (const [at, [, words]] of bad.entries())
    expect(answers[at].error).toEqual({ kind: "input", message: expect.stringContaining(words) });
  expect(answers.at(-2).result.legal).toBe(true);
  expect(answers.at(-1).error.message).toContain("the input ends");
});

test("it ends quietly when nobody reads its answers, though its input stays open", async () => {
  const child = spawn(process.execPath, [MAIN, "serve"]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  child.stdin.write(line({ call: "open", argument: { design: SAMPLE, threads: 1 } }));
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.skipIf(!PYTHON.hasNumpy)("the Python client passes its own tests", () => {
  const { status, stderr } = spawnSync(PYTHON.program, [join(ROOT, "test/cli/client_test.py")], {
    cwd: newFolder(),
    env: { ...PYTHON.env, PYTHONPATH: join(ROOT, "python") },
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/Ran [1-9]\d* tests/);
});
