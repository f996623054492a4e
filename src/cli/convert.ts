import type { Command } from "commander";
import { convert } from "../api/api.js";
import type { ConvertOptions } from "../api/options.js";
import { conversionText } from "../report/conversion-text.js";
import { addDesign } from "./design-flags.js";
import { addFlags, jsonFlag, outputFlag } from "./flags.js";
import { printWarnings, untilSignalled } from "./supervise.js";
import { printSummary } from "./terminal.js";

type Flags = Omit<ConvertOptions, "design"> & { readonly json?: boolean };

export function addConvertCommand(program: Command): Command {
  const command = addDesign(program.command("convert"))
    .description("write any design as ISPD 2008, for other routers")
    .addOption(outputFlag("ISPD 2008 design"));
  return addFlags(command, "convert")
    .addOption(jsonFlag())
    .action(async (design: string, { json, ...flags }: Flags) => {
      const conversion = await untilSignalled((signal) => convert({ design, ...flags, signal }));
      printWarnings(conversion.warnings);
      printSummary(conversion, json, conversionText(conversion, flags.output));
    });
}
