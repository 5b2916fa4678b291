// Reads the command line of herbrand.
import { nearestName } from "../src/values.js";
import { dlvFlag, FLAGS, ownFlag, type Settings, type Task, UsageError } from "./flags.js";
import { adviceOnClingoFlag, adviceOnDlvFlag } from "./foreign.js";

export function parseArguments(args: string[]): Settings {
  const settings: Settings = {
    task: "solve",
    files: [],
    json: false,
    stats: false,
    options: { limits: {} },
    callOptions: { definitions: [], include: true },
    partialFlags: new Map(),
  };
  const askedBy = new Map<Task, string>();
  const rest = [...args];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (argument === "--") {
      // To DLV and its clients, "--" is standard input.
      settings.files.push(...(rest.length > 0 ? rest.splice(0) : ["-"]));
    } else if (argument === "-" || !argument.startsWith("-")) {
      settings.files.push(argument);
    } else {
      const [, name = "", attached] = /^([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
      // "-n=1" is DLV's, and "-n 1" is not.
      const fromDlv = name === "-n" && attached === undefined ? undefined : dlvFlag(name);
      const flag = fromDlv ?? ownFlag(name);
      if (!flag) throw unknownFlag(argument, name);
      const needsValue = flag.value && !flag.optional;
      const value = needsValue ? (attached ?? rest.shift()) : attached;
      if (!flag.value && value !== undefined)
        throw new UsageError([`${name} takes no value`, adviceOnClingoFlag(argument)].filter(Boolean).join("; "));
      if (value === "" || (needsValue && value === undefined)) throw new UsageError(`${name} needs a value`);
      flag.apply?.(settings, value ?? "", name);
      if (fromDlv) settings.callOptions.preferDlv = true;
      if (flag.task) askedBy.set(flag.task, name);
      if (flag.onlyFor) settings.partialFlags.set(name, flag.onlyFor);
    }
  }
  settings.task = chooseTask(askedBy);
  settleFormat(settings);
  return settings;
}

function unknownFlag(argument: string, name: string): UsageError {
  const nearest = nearestName(
    name,
    FLAGS.flatMap(({ names = [], dlvNames = [] }) => [...names, ...dlvNames]).filter((known) => known.length > 2),
  );
  // Any word after one dash could be a letter of clingo's with its value, so a near miss goes first.
  const advice =
    adviceOnDlvFlag(name) ?? (nearest && !name.startsWith("--") ? undefined : adviceOnClingoFlag(argument));
  return new UsageError(advice ?? `unknown option ${name}${nearest ? `; did you mean ${nearest}?` : ""}`);
}

function chooseTask(askedBy: Map<Task, string>): Task {
  if (askedBy.has("help")) return "help";
  if (askedBy.has("version")) return "version";
  const [first, second] = askedBy;
  if (first && second) throw new UsageError(`${first[1]} cannot be used with ${second[1]}`);
  return first?.[0] ?? "solve";
}

function settleFormat({ task, json, callOptions }: Settings): void {
  if (task === "help" || task === "version") return;
  if (task === "module" && json) throw new UsageError("--json cannot be used with --module");
  if (task === "ground" && json) {
    callOptions.format ??= "json";
    if (callOptions.format !== "json")
      throw new UsageError(`--json cannot be used with --ground=${callOptions.format}`);
  }
  if (callOptions.reifySccs && callOptions.format !== "reify")
    throw new UsageError("--reify-sccs needs --ground=reify");
}
