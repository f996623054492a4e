import { InputError } from "../../base/input-error.js";

/** By the hexadecimal digits of a file's first bytes. Node can unpack none of them, but for gzip within gzip. */
const PACKINGS = [
  { start: /^425a683[1-9](314159265359|177245385090)/, name: "bzip2", command: "bzip2 -dc" },
  { start: /^fd377a585a00/, name: "xz", command: "xz -dc" },
  { start: /^(28b52ffd|5.2a4d18)/, name: "zstd", command: "zstd -dc" },
  { start: /^04224d18/, name: "lz4", command: "lz4 -dc" },
  { start: /^504b0304/, name: "zip", command: "unzip -p" },
  { start: /^1f9d/, name: "compress", command: "gzip -dc" },
  { start: /^1f8b/, name: "gzip twice", command: "gzip -dc" },
];
const LONGEST_START = 10;

export function refuseOtherPackings(path: string, bytes: Uint8Array): void {
  const digits = Buffer.from(bytes.subarray(0, LONGEST_START)).toString("hex");
  const packing = PACKINGS.find(({ start }) => start.test(digits));
  if (packing)
    throw new InputError(
      `${path}: this is packed with ${packing.name}, and only plain and gzipped files are read; unpack it with \`${packing.command}\``,
    );
}
