// Tcl takes a word that begins with `<`, `>` or `|` for a redirection, and has no way to quote it. So tcl/run.tcl puts one
// character before each of the command's words, and this takes it off.
import { fileURLToPath } from "node:url";

const words = process.argv.slice(2).map((word) => word.slice(1));
process.argv = [process.argv[0], fileURLToPath(new URL("main.js", import.meta.url)), ...words];
await import("./main.js");
