// The flags that say how results are printed.
import type { Settings } from "../settings.js";
import { type Flag, integer, list, set, unsigned, word } from "./flag.js";

const startsTask =
  (task: Settings["task"]): Flag["read"] =>
  (_, settings) =>
    Object.assign(settings, { task, taskFlag: `--${task}` });

const OUTPUT_FORMATS = ["text", "competition", "json", "none"] as const;
const ESCAPES = { "\\n": "\n", "\\t": "\t", "\\v": "\v", "\\\\": "\\" };

export const PRINTING: Flag[] = [
  { name: "help", letter: "h", implicit: "1", read: startsTask("help") },
  { name: "version", letter: "v", bare: true, read: startsTask("version") },
  {
    name: "outf",
    help: ["=<n>", "0 text, 1 competition, 2 JSON, 3 none"],
    read: (value, settings) => set(settings, "outputFormat", OUTPUT_FORMATS[integer(value) ?? -1]),
  },
  {
    name: "verbose",
    help: ["[=<n>]", "0 leaves only the models and the result"],
    letter: "V",
    implicit: "umax",
    read: (value, settings) => set(settings, "verbosity", unsigned(value)),
  },
  {
    name: "quiet",
    help: ["[=<m>[,<c>]]", "print 0 all, 1 the last or 2 none of the models, and of the costs"],
    letter: "q",
    implicit: "2",
    read(value, settings) {
      const [models, costs] = list(value.split(","), unsigned, 3) ?? [];
      return models !== undefined && set(settings, "quiet", { models, costs: costs ?? models });
    },
  },
  {
    name: "stats",
    help: ["", "add sizes and counts"],
    letter: "s",
    implicit: "1",
    read(value, settings) {
      const [level] = list(value.split(","), unsigned, 2) ?? [];
      return level !== undefined && set(settings, "stats", level > 0);
    },
  },
  {
    name: "out-atomf",
    help: ["=<a%0b>", "print each atom between a and b"],
    read(value, settings) {
      const [, before, after = ""] = /^(.*?)%[0s](.*)$/s.exec(value) ?? [];
      return before !== undefined && set(settings, "atomFormat", [before, after]);
    },
  },
  {
    name: "out-ifs",
    help: ["=<char>", "what separates atoms, and costs"],
    read: (value, settings) => set(settings, "separator", value.length === 1 ? value : word(value, ESCAPES)),
  },
  {
    name: "out-hide-aux",
    help: ["", "hide the atoms that begin with _"],
    bare: true,
    read: (_, settings) => set(settings, "hideAuxiliary", true),
  },
];
