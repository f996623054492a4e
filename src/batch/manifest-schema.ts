import { z } from "zod";
import { listOf, parsedBy, text } from "../formats/checked-yaml.js";
import { toBoolean, toCut, toMegabytes, toNumber, toParameters, toSeconds, toTile } from "../options/option-text.js";
import { EFFORTS, METHODS, OBJECTIVES, SCHEDULES, STEINER_METHODS } from "../options/settings.js";
import { MAX_SECONDS } from "../runtime/stop-watch.js";

const number = parsedBy(toNumber);
const switchValue = parsedBy(toBoolean);
const count = (least: number): z.ZodType<number> =>
  number.refine((value) => Number.isInteger(value) && value >= least, `It must be a whole number from ${least}.`);

/** The flags of `route`, and what a batch adds for each job. */
const options = z
  .strictObject({
    lef: listOf(text),
    placement: text,
    "net-file": text,
    tile: parsedBy(toTile),
    stack: text,
    "layer-range": text,
    "clock-layer-range": text,
    "clock-nets": listOf(text),
    cut: listOf(parsedBy(toCut)),
    "macro-halo": number,
    "max-fanout": number,
    effort: z.enum(EFFORTS),
    schedule: z.enum(SCHEDULES),
    regions: number,
    "via-cost": number,
    seed: number,
    constraints: text,
    objective: z.enum(OBJECTIVES),
    method: z.enum(METHODS),
    steiner: z.enum(STEINER_METHODS),
    "ant-colony": parsedBy(toParameters),
    keep: text,
    "release-kept": switchValue,
    "allow-congestion": switchValue,
    threads: count(1),
    memory: parsedBy(toMegabytes),
    "time-limit": parsedBy(toSeconds).refine(
      (seconds) => seconds > 0 && seconds <= MAX_SECONDS / 2,
      `It must be above 0, and at most ${MAX_SECONDS / 2} s.`,
    ),
    "checkpoint-interval": parsedBy(toSeconds),
    retries: count(0),
  })
  .partial();

export type ManifestOptions = z.infer<typeof options>;
export type OptionKey = keyof ManifestOptions;

/** Each value is checked as that of its option. It keeps its text, for the job's name. */
const sweep = z.strictObject(
  Object.fromEntries(
    Object.entries(options.shape).map(([key, schema]) => [key, listOf(withText(schema.unwrap())).optional()]),
  ),
);

function withText(schema: z.ZodType): z.ZodType<{ text: string; value: unknown }> {
  return z.unknown().transform((written, context) => {
    const { data, error } = schema.safeParse(written);
    if (error) context.addIssue({ code: "custom", message: error.issues[0].message });
    return { text: String(written), value: data };
  });
}

export const manifestSchema = z.strictObject(
  {
    version: z.literal("1", "This Viaduct reads manifests of version 1.").optional(),
    budget: z
      .strictObject({ cores: count(1), memory: parsedBy(toMegabytes) })
      .partial()
      .optional(),
    slurm: z.strictObject({ partition: text, account: text }).partial().optional(),
    defaults: options.extend({ sweep: sweep.optional() }).optional(),
    jobs: z
      .array(
        options.extend({ design: listOf(text), name: text.optional(), sweep: sweep.optional() }),
        "It must be a list of jobs.",
      )
      .min(1, "It must have a job."),
  },
  { error: (issue) => (issue.code === "invalid_type" ? "It must be a mapping with jobs." : undefined) },
);

export type Manifest = z.infer<typeof manifestSchema>;
