import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { BatchFolder } from "../../src/batch/folder.ts";
import { newFolder } from "../support/files.js";

vi.mock("node:fs", async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, readFileSync: vi.fn(original.readFileSync) };
});

const JOB = { id: "a", options: {} };

async function folderThatIsStale(times) {
  const folder = new BatchFolder(newFolder());
  await folder.writeJobs([JOB]);
  await folder.writeState(JOB, { status: "done" });
  for (let done = 0; done < times; done++)
    readFileSync.mockImplementationOnce(() => {
      throw Object.assign(new Error("stale file handle"), { code: "ESTALE" });
    });
  return folder;
}

test("a job's state is read again when NFS calls its handle stale", async () => {
  expect((await folderThatIsStale(3)).readState(JOB)).toMatchObject({ status: "done" });
});

test("a handle that stays stale is an error", async () => {
  const folder = await folderThatIsStale(10);
  expect(() => folder.readState(JOB)).toThrow("cannot read: stale file handle");
});
