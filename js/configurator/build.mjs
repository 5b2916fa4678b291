// Writes dist/configurator.html: one file that needs no network. `herbrand/inline` has the engine inside.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const read = (path) => readFileSync(here(path), "utf8");

// The rules become a typed module, which configurator.ts imports.
writeFileSync(
  here("../../dist/configurator-rules.ts"),
  execFileSync(process.execPath, [here("../../dist/cli.js"), "--module", "rules.lp"], { cwd: here(".") }),
);

const { outputFiles } = await build({
  entryPoints: [here("main.ts")],
  bundle: true,
  minify: true,
  target: "es2023",
  write: false,
  logLevel: "warning",
});
const script = outputFiles[0].text;

// The engine needs only 'wasm-unsafe-eval' and a worker from a blob.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
];
const slots = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  style: `<style>${read("style.css")}</style>`,
  bike: read("bike.svg"),
  script: `<script>${script}</script>`,
  licences: `<!--\n${`${read("../../LICENSE")}\n${read("../../NOTICES.md")}`.replaceAll(/--!?>/g, "->")}-->`,
};

const output = here("../../dist/configurator.html");
writeFileSync(
  `${output}.part`,
  read("index.html").replaceAll(/<!-- slot: (\w+) -->/g, (_, name) => slots[name]),
);
renameSync(`${output}.part`, output);
