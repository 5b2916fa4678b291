// clingo's four values of --outf. Wrappers read these line by line, so even the JSON keeps clingo's layout.
import type { Assignment } from "../clingo/integers.js";
import { type Output, SOLVER, type Summary } from "../clingo/report.js";
import type { Settings } from "../clingo/settings.js";
import type { Witness } from "../clingo/types.js";
import { print, printError } from "./terminal.js";

export function printerFor(settings: Settings): Printer {
  const kinds = { text: TextPrinter, competition: CompetitionPrinter, json: JsonPrinter, none: Printer };
  return new kinds[settings.outputFormat](settings);
}

/** Prints only messages. */
export class Printer implements Output {
  protected readonly settings: Settings;
  protected pending = "";

  constructor(settings: Settings) {
    this.settings = settings;
  }

  open(): void {}
  startCall(_seconds: number): void {}
  witness(_witness: Partial<Witness>, _number: number, _assignment?: Assignment): void {}
  stopCall(_seconds: number): void {}
  close(_summary: Summary): void {}

  message(text: string): void {
    this.flush();
    printError(text.slice(0, -1));
  }

  flush(): Promise<void> | undefined {
    const text = this.pending;
    this.pending = "";
    return text ? print(text) : undefined;
  }

  protected get inputs(): string[] {
    return this.settings.files.length > 0 ? this.settings.files : ["stdin"];
  }
}

class TextPrinter extends Printer {
  protected commentStart = "";
  protected labelWidth = 13;
  protected atomFormat: [string, string] = ["", ""];
  protected costLabel = "Optimization: ";
  #hasCosts = false;

  override open(): void {
    const [first, second] = this.inputs;
    this.comment(SOLVER);
    this.comment(`Reading from ${first}${second ? " ..." : ""}`);
  }

  solving(): void {
    this.comment("Solving...");
  }

  override witness(
    { Time = 0, Value, Consequences, Costs }: Partial<Witness>,
    number: number,
    assignment?: Assignment,
  ): void {
    this.comment(`Answer: ${number} (Time: ${Time.toFixed(3)}s)`);
    if (Value) this.atoms(assignment?.atoms ?? Value);
    if (assignment) this.#assignment(assignment);
    if (Consequences) {
      const { True, Open } = Consequences;
      this.pending += `${this.commentStart}Consequences: [${True};${True + Open}]\n`;
    }
    if (Costs) this.#costs(Costs);
    this.#hasCosts ||= Boolean(Costs);
  }

  override close(summary: Summary): void {
    const { Result, Models, Calls, Time, Stats } = summary;
    this.result(Result);
    if (!Models || !Time) return;
    const field = (label: string, value: unknown) => {
      if (value !== undefined) this.comment(`${label.padEnd(this.labelWidth)}: ${value}`);
    };
    const more = Models.More === "yes" ? "+" : "";
    this.comment("");
    field("TIME LIMIT", summary["TIME LIMIT"]);
    field("INTERRUPTED", summary.INTERRUPTED);
    field("Models", `${Models.Number}${more}`);
    field("  Brave", Models.Brave);
    field("  Cautious", Models.Cautious);
    // With --opt-mode=enum, only the text has this line.
    field(
      "  Optimum",
      Result === "OPTIMUM FOUND" ? "yes" : (Models.Optimum ?? (this.#hasCosts ? "unknown" : undefined)),
    );
    if ((Models.Optimal ?? 0) > 1) field("  Optimal", Models.Optimal);
    field("Consequences", Models.Consequences && `${Models.Consequences.True}${more}`);
    field("Optimization", Models.Costs?.join(" "));
    field("Calls", Calls);
    const [solve, model, unsat] = [Time.Solve, Time.Model, Time.Unsat].map((seconds) => seconds.toFixed(2));
    field("Time", `${Time.Total.toFixed(3)}s (Solving: ${solve}s 1st Model: ${model}s Unsat: ${unsat}s)`);
    field("CPU Time", `${Time.CPU.toFixed(3)}s`);
    if (!Stats) return;
    this.comment("");
    field("Choices", Stats.Core.Choices);
    field("Conflicts", Stats.Core.Conflicts);
    this.comment("");
    field("Rules", Stats.LP.Rules.Final);
    field("Atoms", Stats.LP.Atoms);
  }

  /** A line that -V0 leaves out. */
  protected comment(line: string): void {
    if (this.settings.verbosity > 0) this.pending += `${this.commentStart}${line}\n`;
  }

  protected atoms(atoms: string[]): void {
    const { separator, atomFormat: [before, after] = this.atomFormat } = this.settings;
    this.pending += atoms.length > 0 ? `${before}${atoms.join(after + separator + before)}${after}\n` : "\n";
  }

  #assignment({ values, cost }: Assignment): void {
    this.pending += `Assignment:\n${values.map(([name, value]) => `${name}=${value}`).join(" ")}\n`;
    if (cost !== undefined) this.pending += `Cost: ${cost}\n`;
  }

  #costs(costs: number[]): void {
    const { separator } = this.settings;
    // A cost on a line of its own has the label again.
    this.pending += `${this.costLabel}${costs.join(separator === "\n" ? separator + this.costLabel : separator)}\n`;
  }

  protected result(result: Summary["Result"]): void {
    this.pending += `${result}\n`;
  }
}

/** The format of the ASP Competition. */
class CompetitionPrinter extends TextPrinter {
  protected override commentStart = "% ";
  protected override labelWidth = 15;
  protected override atomFormat: [string, string] = ["", "."];
  protected override costLabel = "COST ";

  protected override atoms(atoms: string[]): void {
    this.pending += "ANSWER\n";
    super.atoms(atoms);
  }

  protected override result(result: Summary["Result"]): void {
    const lines = {
      SATISFIABLE: "",
      UNSATISFIABLE: "INCONSISTENT\n",
      UNKNOWN: "UNKNOWN\n",
      "OPTIMUM FOUND": "OPTIMUM\n",
    };
    this.pending += lines[result];
  }
}

class JsonPrinter extends Printer {
  #calls = 0;
  #witnesses = 0;

  override open(): void {
    this.pending += `{\n${fields({ Solver: SOLVER, Input: this.inputs }, "  ")},\n  "Call": [\n`;
  }

  override startCall(Start: number): void {
    this.pending += `${this.#calls++ > 0 ? ",\n" : ""}    {\n${fields({ Start }, "      ")},\n`;
    this.#witnesses = 0;
  }

  override witness(witness: Partial<Witness>): void {
    this.pending += this.#witnesses++ > 0 ? ",\n" : '      "Witnesses": [\n';
    this.pending += `        ${json(witness, "        ")}`;
  }

  override stopCall(Stop: number): void {
    this.pending += `${this.#witnesses > 0 ? "\n      ],\n" : ""}${fields({ Stop }, "      ")}\n    }`;
  }

  override close(summary: Summary): void {
    this.pending += `\n  ],\n${fields(summary, "  ")}\n}\n`;
  }
}

const SECONDS = new Set(["Start", "Stop", "Time", "Total", "Solve", "Model", "Unsat", "CPU"]);

function fields(record: object, indent: string): string {
  const lines = Object.entries(record).map(([name, value]) => {
    const text = typeof value === "number" && SECONDS.has(name) ? value.toFixed(3) : json(value, indent);
    return `${indent}"${name}": ${text}`;
  });
  return lines.join(",\n");
}

function json(value: unknown, indent: string): string {
  if (Array.isArray(value)) return `[\n${indent}  ${value.map((item) => JSON.stringify(item)).join(", ")}\n${indent}]`;
  return typeof value === "object" && value ? `{\n${fields(value, `${indent}  `)}\n${indent}}` : JSON.stringify(value);
}
