import { fileURLToPath } from "node:url";
import type { Command } from "commander";

const CLIENT_FOLDER = new URL("../../python", import.meta.url);

export function addServeCommands(program: Command): void {
  program
    .command("serve")
    .description("keep a router open for another program, over standard input and output")
    .action(async () => (await import("./serve/serve.js")).serve());
  program
    .command("python")
    .description("print the folder of the Python client, for PYTHONPATH")
    .action(() => void process.stdout.write(`${fileURLToPath(CLIENT_FOLDER)}\n`));
}
