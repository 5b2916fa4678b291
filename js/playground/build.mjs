// Writes dist/playground.html, dist/tutorial.html and dist/embed.js. Each is one file, with the module inside.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { render } from "./tutorial/source.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (path, encoding = "utf8") => readFileSync(join(root, path), encoding);
const ICON = `<link rel="icon" href="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Crect width='24' height='24' rx='6' fill='%234f46c8'/%3E%3Cpath d='M7 17 12 7l5 10' fill='none' stroke='white' stroke-width='1.5'/%3E%3Cpath d='M7 17h0M12 7h0M17 17h0' stroke='white' stroke-width='5' stroke-linecap='round'/%3E%3C/svg%3E">`;

function write(name, text) {
  const output = join(root, "dist", name);
  writeFileSync(`${output}.part`, text);
  renameSync(`${output}.part`, output);
}

/** `strings` are the values of the constants that the sources declare. */
async function bundle(entry, strings = {}) {
  const define = Object.fromEntries(Object.entries(strings).map(([name, text]) => [name, JSON.stringify(text)]));
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2023",
    legalComments: "none",
    loader: { ".lp": "text", ".woff2": "dataurl" },
    define,
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Each file travels alone, so it carries the licence of everything in it. */
function licences(inputs) {
  const packages = new Set(inputs.flatMap((input) => input.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const bundled = [...packages].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `${folder.split("node_modules/").at(-1)}\n\n${read(`${folder}/${file}`)}`;
  });
  return [read("LICENSE"), read("NOTICES.md"), ...bundled].join("\n\n");
}

/** `scripts` is what the page's policy allows as script. It allows no request. */
function page(template, script, style, scripts, more = {}) {
  // esbuild escapes "</script", but this too changes where an inline script ends.
  const text = script.text.replaceAll("<!--", "\\x3C!--");
  const policy = [
    "default-src 'none'",
    `script-src ${scripts(text)} 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data:",
  ];
  const slots = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    icon: ICON,
    style: `<style>${style.text}</style>`,
    script: `<script>${text}</script>`,
    licences: `<!--\n${licences([...script.inputs, ...style.inputs]).replaceAll(/--!?>/g, "->")}-->`,
    ...more,
  };
  return read(template).replaceAll(/<!-- slot: (\w+) -->/g, (_, name) => slots[name]);
}

const onlyThis = (script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
/** The tutorial runs the pages that its reader edits. */
const anyInline = () => "'unsafe-inline'";
/** Many pages shrink their rem to 10px, and the element must stay legible there. */
const withLeastSizes = (css) => css.replaceAll(/([\d.]+)rem\b/g, (size, rems) => `max(${size},${16 * rems}px)`);

const strings = {
  WORKER_SOURCE: (await bundle("js/src/worker.ts")).text,
  PACKED_MODULE: gzipSync(read("dist/herbrand.wasm", null), { level: 9 }).toString("base64"),
  EMBED_STYLES: withLeastSizes((await bundle("js/playground/styles/embed.css")).text),
  "import.meta.url": "",
};
const [playground, playgroundStyle, tutorial, tutorialStyle, embed] = await Promise.all(
  ["main.ts", "styles/index.css", "tutorial/main.ts", "styles/tutorial.css", "embed/main.ts"].map((entry) =>
    bundle(`js/playground/${entry}`, strings),
  ),
);

write("playground.html", page("js/playground/index.html", playground, playgroundStyle, onlyThis));
write(
  "tutorial.html",
  page("js/playground/tutorial/index.html", tutorial, tutorialStyle, anyInline, render(read("docs/tutorial.md"))),
);
// A server that renders the page may import the script too.
write(
  "embed.js",
  `if (globalThis.customElements) (() => {${embed.text}})();\n/*!\n${licences(embed.inputs).replaceAll("*/", "* /")}*/\n`,
);
