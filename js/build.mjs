// Bundles the package's entries and its commands into the folder that the first argument names.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const LIBRARIES = { index: "js/src/index.ts", clingo: "js/clingo/index.ts" };
/** For a plain <script src>. Each sets a global, and is one file with the module inside. */
const SCRIPTS = { "herbrand.web": "js/script.ts", "clingo.web": "js/clingo/script.ts" };
const COMMANDS = { cli: "js/cli/main.ts", "clingo-cli": "js/cli/clingo-main.ts" };

const [output] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, target: "es2022", logLevel: "warning", outdir: output };

const worker = await build({
  ...common,
  entryPoints: ["js/src/worker.ts"],
  format: "iife",
  minify: true,
  write: false,
});
const workerSource = worker.outputFiles[0].text;
const define = { WORKER_SOURCE: JSON.stringify(workerSource), VERSION: JSON.stringify(version) };
const FORMATS = [
  { format: "esm", platform: "neutral", extension: ".js" },
  // Jest refuses import() in a CommonJS module.
  { format: "cjs", platform: "node", extension: ".cjs", supported: { "dynamic-import": false } },
];

/** For a file that is copied alone. */
const notice = (...files) => `/*! Herbrand ${version}\n\n${files.map((file) => readFileSync(file)).join("\n")}*/`;

mkdirSync(output, { recursive: true });
// The licence also makes the file longer than what Vite turns into a data URL.
writeFileSync(join(output, "herbrand-worker.js"), `${notice("LICENSE")}\n${workerSource}`);
const packed = JSON.stringify(gzipSync(readFileSync("dist/herbrand.wasm"), { level: 9 }).toString("base64"));
writeFileSync(join(output, "packed-module.js"), `export default ${packed};\n`);
writeFileSync(join(output, "packed-module.cjs"), `module.exports = ${packed};\n`);

await Promise.all([
  ...FORMATS.flatMap(({ extension, ...format }) => {
    const library = { ...common, ...format, entryPoints: LIBRARIES, outExtension: { ".js": extension }, define };
    return [
      build({ ...library, ...(format.format === "cjs" && withScriptUrl()) }),
      build({
        ...library,
        entryNames: "[name]-inline",
        plugins: [embedding({ path: `./packed-module${extension}`, external: true })],
      }),
    ];
  }),
  build({
    ...common,
    entryPoints: SCRIPTS,
    format: "iife",
    minify: true,
    define,
    banner: { js: notice("LICENSE", "NOTICES.md") },
    plugins: [embedding({ path: resolve(output, "packed-module.js") })],
  }),
  build({ ...common, entryPoints: COMMANDS, format: "esm", platform: "node", define }),
]);
writeTypes();

function withScriptUrl() {
  return {
    define: { ...define, "import.meta.url": "scriptUrl" },
    banner: { js: '"use strict";\nconst scriptUrl = require("node:url").pathToFileURL(__filename).href;' },
  };
}

/** Puts inline.ts in the place of assets.ts. It gets the module from `packedModule`. */
function embedding(packedModule) {
  return {
    name: "embedding",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/assets\.js$/ }, () => ({ path: resolve("js/src/inline.ts") }));
      bundler.onResolve({ filter: /^herbrand:packed-module$/ }, () => packedModule);
    },
  };
}

/** Ships the declarations that the entries' own lead to, and no others. */
function writeTypes() {
  const all = join(output, "declarations");
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "js/tsconfig.types.json", "--outDir", all], {
    stdio: "inherit",
  });
  const reached = new Set(Object.values(LIBRARIES).map((path) => path.replace(/^js\/(.*)\.ts$/, "$1.d.ts")));
  for (const name of reached) {
    for (const [, path] of readFileSync(join(all, name), "utf8").matchAll(/(?:from |import\()"(\..*?)\.js"/g))
      reached.add(join(dirname(name), `${path}.d.ts`));
  }
  // TypeScript tells the types of an ES module from those of a CommonJS one by the nearest package.json.
  for (const [condition, type] of Object.entries({ import: "module", require: "commonjs" })) {
    for (const name of reached) cpSync(join(all, name), join(output, "types", condition, name));
    writeFileSync(join(output, "types", condition, "package.json"), `${JSON.stringify({ type })}\n`);
  }
  rmSync(all, { recursive: true });
}
