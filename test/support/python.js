import { existsSync } from "node:fs";

/** Debian's. */
export const PYTHON = {
  program: "/usr/bin/python3",
  hasNumpy: existsSync("/usr/lib/python3/dist-packages/numpy"),
  env: { ...process.env, PYTHONDONTWRITEBYTECODE: "1" },
};
