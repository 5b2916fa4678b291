// Projects that use the package from TypeScript.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { execute, outputOf, root, temporaryFolder } from "./support.mjs";

/** A folder with these files, in which "herbrand" is this package. */
export function project(files = {}) {
  const folder = temporaryFolder({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/herbrand"));
  return folder;
}

export const runModuleCommand = (cwd, args) =>
  execute(process.execPath, [join(root, "dist/cli.js"), "--module", ...args], { cwd });

/** Writes NAME.ts from NAME.lp, and returns its text. */
export async function writeModule(cwd, name, ...args) {
  const text = await outputOf(process.execPath, [join(root, "dist/cli.js"), "--module", `${name}.lp`, ...args], {
    cwd,
  });
  writeFileSync(join(cwd, `${name}.ts`), text);
  return text;
}

/** What TypeScript says of these files. */
export async function typeCheck(cwd, files, options = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "esnext",
    module: "nodenext",
    lib: ["esnext", "dom"],
    types: [],
    ...options,
  };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const { stdout, stderr } = await execute(join(root, "node_modules/.bin/tsc"), [], { cwd });
  return stdout + stderr;
}

/** Compiles a file with what it imports, for any Node that the package supports, and returns the script's path. */
export function compile(cwd, file) {
  const outfile = join(cwd, `${file}.mjs`);
  buildSync({
    entryPoints: [join(cwd, file)],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    target: "node20",
  });
  return outfile;
}
