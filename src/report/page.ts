import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Chart, PageData } from "./browser/page-data.js";
import { Html, html } from "./html.js";

const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: #1b1f24; max-width: 1280px; margin: 0 auto; padding: 12px 24px 48px; }
h1 { font-size: 22px; margin: 8px 0 2px; overflow-wrap: anywhere; }
h2 { font-size: 16px; margin: 20px 0 6px; }
p { margin: 4px 0; }
table { border-collapse: collapse; }
th, td { padding: 3px 10px; border-bottom: 1px solid #d8dde3; vertical-align: top; }
.text { text-align: left; overflow-wrap: anywhere; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.verdict { font-size: 17px; font-weight: 600; padding: 6px 12px; border-left: 6px solid; }
.good { background: #e6f4ef; border-color: #009e73; }
.bad { background: #fdf0dc; border-color: #d55e00; }
.run { display: grid; grid-template-columns: max-content 1fr; gap: 0 16px; margin: 8px 0; }
.run dt { color: #57606a; }
.run dd { margin: 0; overflow-wrap: anywhere; }
.note { color: #57606a; }
.figures { display: flex; flex-wrap: wrap; gap: 4px 32px; margin: 10px 0; }
.figures dt { color: #57606a; }
.figures dd { margin: 0; font-size: 18px; font-variant-numeric: tabular-nums; }
.columns { display: flex; flex-wrap: wrap; gap: 0 24px; }
.columns > * { flex: 1 1 380px; min-width: 0; }
.columns > .wide { flex-grow: 2; flex-basis: 560px; }
#map { height: 620px; }
#edges { max-height: 650px; overflow-y: auto; }
summary { cursor: pointer; padding: 3px 0; }
label { margin-right: 16px; }
button { font: inherit; margin: 0 4px 4px 0; border: 1px solid #afb8c1; border-radius: 4px; background: #f6f8fa; cursor: pointer; overflow-wrap: anywhere; }
button[aria-pressed="true"] { background: #1b1f24; color: #fff; }
`;

/** Colours that colour-blind readers can tell apart, from Okabe and Ito's palette. */
export const SERIES_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7"];

export function chartPlace({ id }: Chart, heading: string, note?: string): Html {
  return html`<section><h2>${heading}</h2><div class="chart" id="${id}"></div>${note && html`<p class="note">${note}</p>`}</section>`;
}

/** One file that needs no other. Its policy lets only its own two scripts run, and nothing load. */
export async function page(title: string, body: Html, data: PageData): Promise<string> {
  const paths = [
    createRequire(import.meta.url).resolve("plotly.js-cartesian-dist-min"),
    new URL("./browser/page-script.js", import.meta.url),
  ];
  const sources = await Promise.all(paths.map((path) => readFile(path, "utf8")));
  const [plotly, script] = sources.map((source) => source.replace(/<(?=\/script|!--)/gi, "\\x3c"));
  const hashes = [plotly, script].map((source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`);
  const policy = `default-src 'none'; script-src ${hashes.join(" ")}; style-src 'unsafe-inline'; img-src data: blob:`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<h1>${title}</h1>
${body}
<script id="data" type="application/json">${new Html(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>
<script>${new Html(plotly)}</script>
<script type="module">${new Html(script)}</script>
</body>
</html>
`.markup;
}
