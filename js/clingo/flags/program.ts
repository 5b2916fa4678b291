// The flags that say what the program is, and how its ground form is printed.
import { type Settings, WARNINGS } from "../settings.js";
import { type Flag, set, word } from "./flag.js";

export const PROGRAM: Flag[] = [
  { name: "file", letter: "f", repeats: true, read: (value, { files }) => files.push(value) },
  {
    name: "const",
    help: [" <id>=<term>", "override a #const"],
    letter: "c",
    repeats: true,
    read: (value, { definitions }) => definitions.push(value),
  },
  {
    name: "show-preds",
    help: ["=<list>", "show these signatures, such as p/1,q/2"],
    read(value, settings) {
      const signatures = value.split(",");
      settings.statements.push(...signatures.map((signature) => `#show ${signature}.`));
      return signatures.every((signature) => /^-?_*[a-z][\w']*\/\d+$/.test(signature));
    },
  },
  {
    name: "warn",
    help: [" <warn>", "none, all, or [no-] and one of atom-undefined, operation-undefined, global-variable, other"],
    letter: "W",
    repeats: true,
    read(value, { muted }) {
      const named = WARNINGS.filter((name) => ["all", "none", name, `no-${name}`].includes(value));
      for (const name of named) value.startsWith("no") ? muted.add(name) : muted.delete(name);
      return named.length > 0;
    },
  },
];

const preserveFacts = (spelling: string, settings: Settings) => set(settings, "lackedInGrounding", spelling);

export const GROUNDING: Flag[] = [
  {
    name: "mode",
    help: ["=<m>", "gringo prints aspif; clasp reads only aspif"],
    read: (value, settings) =>
      set(settings, "mode", word(value, { clingo: "clingo", gringo: "gringo", clasp: "clasp" })),
  },
  {
    name: "text",
    help: ["", "print rules"],
    bare: true,
    read: (_, settings) => settings.formatFlags.push("--text") && set(settings, "format", "text"),
  },
  {
    name: "output",
    help: [" <format>", "intermediate, text, smodels or reify"],
    letter: "o",
    read(value, settings) {
      settings.formatFlags.push("--output");
      const format = word(value, { intermediate: "aspif", text: "text", reify: "reify", smodels: "smodels" });
      return set(settings, "format", format);
    },
  },
  {
    name: "reify-sccs",
    help: ["", "add the components to reify"],
    bare: true,
    read: (_, settings) => set(settings, "reifySccs", true),
  },
  { name: "reify-steps", bare: true, read: (_, settings) => set(settings, "lackedInGrounding", "--reify-steps") },
  { name: "keep-facts", bare: true, read: (_, settings) => preserveFacts("--keep-facts", settings) },
  {
    name: "preserve-facts",
    read: (value, settings) =>
      value === "none" || (/^(body|symtab|all)$/.test(value) && preserveFacts(`--preserve-facts=${value}`, settings)),
  },
];
