// Turns what a search finds into clingo's calls, witnesses and summary, for an Output to print or to collect.
import type { Found } from "./found.js";
import { type Assignment, assignmentOf, valueAtoms } from "./integers.js";
import { warningLine } from "./messages.js";
import { ALL, LAST, type Settings } from "./settings.js";
import type { ClingoResult, Witness } from "./types.js";

/** The version in package.json. */
declare const VERSION: string;

/** Wrappers read clingo's version from this line, to learn which language and flags they may use. */
export const SOLVER = `clingo version 5.8.1 compatible (Herbrand ${VERSION})`;

export interface Output {
  startCall(seconds: number): void;
  /** The call's grounding is done. */
  solving?(): void;
  /** `number` counts from 1 in each call, and again from the first answer set that is proven optimal. */
  witness(witness: Partial<Witness>, number: number, assignment?: Assignment): void;
  stopCall(seconds: number): void;
  /** Text for standard error. */
  message(text: string): void;
  /** The search waits for what this returns. */
  flush?(): unknown;
}

export type Summary = Pick<ClingoResult, "Result"> & Partial<Omit<ClingoResult, "Solver" | "Call" | "Warnings">>;

export interface Ending {
  /** The last call's search has nothing left to find. */
  exhausted: boolean;
  /** The last answer set is optimal. */
  proven?: boolean;
  stoppedBy?: "TIME LIMIT" | "INTERRUPTED";
  stats?: { atoms: number; rules: number; choices?: number; conflicts?: number; solveMs?: number };
}

export interface Conclusion {
  summary: Summary;
  /** clingo's exit status, for a run without a fault. */
  status: number;
}

/** What one call has found. */
interface Tally {
  solving?: boolean;
  found: number;
  optimal: number;
  /** Of the best answer set. */
  costs?: number[];
  last?: { witness: Witness; number: number; assignment?: Assignment };
  /** The last witness is printed when the call ends. */
  held?: boolean;
}

const STATUS = { stopped: 1, satisfiable: 10, exhausted: 20 };

const seconds = (ms: number) => Math.round(ms) / 1000;

export class Report {
  readonly output: Output;
  readonly #settings: Settings;
  readonly #quiet: NonNullable<Settings["quiet"]>;
  readonly #started = performance.now();
  #calls = 0;
  #step = 0;
  #total = 0;
  #optimalTotal = 0;
  #firstFoundAt: number | undefined;
  #lastFoundAt = 0;
  #solvingSince: number | undefined;
  #call: Tally = { found: 0, optimal: 0 };

  constructor(settings: Settings, output: Output) {
    this.output = output;
    this.#settings = settings;
    const level = settings.outputFormat === "competition" ? LAST : ALL;
    this.#quiet = settings.quiet ?? { models: level, costs: level };
    this.#startCall();
  }

  /** Goes on to that step of incmode. Each step is a call. */
  reach(step: number): void {
    for (; this.#step < step; this.#step++) this.#nextCall();
  }

  solving(): void {
    if (!this.#call.solving) this.output.solving?.();
    this.#call.solving = true;
    this.#solvingSince ??= this.#now();
  }

  /** `optimal` is for those that are listed once the optimum is known. */
  add(found: Found, optimal = false): void {
    const { consequences, hideAuxiliary, optMode, minimisesVariable } = this.#settings;
    const atoms = hideAuxiliary ? found.atoms.filter((atom) => !atom.startsWith("_")) : found.atoms;
    const assignment = assignmentOf(found, atoms);
    // clingo-dl and clingcon optimise behind clingo's back, so it knows of no costs.
    const unaware = minimisesVariable || (optMode === "opt" && assignment?.cost !== undefined);
    const costs = unaware ? [] : found.cost.map(({ weight }) => weight);
    this.solving();
    if (this.#total++ === 0 && costs.length > 0) this.#warnOfCosts();
    this.#lastFoundAt = this.#now();
    this.#firstFoundAt ??= this.#lastFoundAt;
    const Value = found.theory ? atoms.concat(valueAtoms(found, assignment)) : atoms;
    const witness: Witness = { Time: seconds(this.#lastFoundAt), Value };
    const Open = found.open ?? 0;
    if (consequences) witness.Consequences = { True: Value.length - (consequences === "Cautious" ? Open : 0), Open };
    if (costs.length > 0) witness.Costs = costs;

    const call = this.#call;
    call.found++;
    call.optimal += Number(optimal);
    this.#optimalTotal += Number(optimal);
    if (optimal || call.optimal === 0) call.costs = witness.Costs;
    call.last = { witness, number: optimal ? call.optimal : call.found, assignment };
    // One that is known to be among the last is printed now, and any other may turn out to be the last.
    const amongLast = (optimal && optMode === "optn") || Boolean(consequences);
    this.#print(amongLast ? LAST : ALL);
    const { models, costs: costLevel } = this.#quiet;
    call.held = !amongLast && (models === LAST || (costLevel === LAST && costs.length > 0));
    if (minimisesVariable) this.#nextCall();
  }

  conclude({ exhausted, proven, stoppedBy, stats }: Ending): Conclusion {
    const { optMode, models, verbosity, consequences } = this.#settings;
    this.#stopCall();
    const { found, optimal, costs, last } = this.#call;
    const hasOptimum = Boolean(costs) && (exhausted || proven || optimal > 0);
    const Result = hasOptimum ? "OPTIMUM FOUND" : found > 0 ? "SATISFIABLE" : exhausted ? "UNSATISFIABLE" : "UNKNOWN";
    const status =
      (stoppedBy ? STATUS.stopped : 0) + (found > 0 ? STATUS.satisfiable : 0) + (exhausted ? STATUS.exhausted : 0);
    if (verbosity === 0) return { summary: { Result }, status };

    const Models: ClingoResult["Models"] = { Number: this.#total, More: exhausted ? "no" : "yes" };
    if (last && consequences)
      Object.assign(Models, { [consequences]: exhausted ? "yes" : "unknown", Consequences: last.witness.Consequences });
    if (costs && optMode !== "enum") {
      Models.Optimum = hasOptimum ? "yes" : "unknown";
      // clingo does not count the one answer set that it was asked to stop at, even if there is no other.
      Models.Optimal = this.#optimalTotal || Number(hasOptimum && (models !== 1 || optMode === "optn"));
      Models.Costs = costs;
    }
    const summary: Summary = {
      Result,
      ...(stoppedBy && { [stoppedBy]: 1 }),
      Models,
      Calls: this.#calls,
      Time: this.#times(exhausted, stats?.solveMs),
    };
    if (this.#settings.stats && (stats || stoppedBy)) {
      const { choices = 0, conflicts = 0, rules = 0, atoms = 0 } = stats ?? {};
      summary.Stats = {
        Core: { Choices: choices, Conflicts: conflicts },
        LP: { Rules: { Original: rules, Final: rules }, Atoms: atoms },
      };
    }
    return { summary, status };
  }

  #now(): number {
    return performance.now() - this.#started;
  }

  #warnOfCosts(): void {
    const { optMode, models, costBound, consequences } = this.#settings;
    if (optMode === "opt" && models && !consequences)
      this.output.message(warningLine("#models not 0: optimality of last model not guaranteed."));
    if (optMode === "enum" && !costBound)
      this.output.message(warningLine("opt-mode=enum: No bound given, optimize statement ignored."));
  }

  /** Prints the parts of the latest witness that --quiet lets through at this level. */
  #print(level: number): void {
    if (!this.#call.last) return;
    const { witness, number, assignment } = this.#call.last;
    const { Time, Value, ...costs } = witness;
    const withAtoms = this.#quiet.models <= level;
    const withCosts = this.#quiet.costs <= level;
    if (withAtoms && withCosts) this.output.witness(witness, number, assignment);
    else if (withAtoms) this.output.witness({ Time, Value }, number, assignment);
    else if (withCosts && (costs.Costs || costs.Consequences)) this.output.witness({ Time, ...costs }, number);
  }

  #startCall(): void {
    this.#calls++;
    this.#call = { found: 0, optimal: 0 };
    this.output.startCall(seconds(this.#now()));
  }

  #nextCall(): void {
    this.solving();
    this.#stopCall();
    this.#startCall();
  }

  #stopCall(): void {
    if (this.#call.held) this.#print(LAST);
    this.output.stopCall(seconds(this.#now()));
  }

  #times(exhausted: boolean, solveMs: number | undefined): ClingoResult["Time"] {
    const total = this.#now();
    const solve = Math.min(total, solveMs ?? total - (this.#solvingSince ?? total));
    const start = total - solve;
    return {
      Total: seconds(total),
      Solve: seconds(solve),
      Model: seconds(Math.max(0, (this.#firstFoundAt ?? 0) - start)),
      Unsat: seconds(exhausted ? total - Math.max(start, this.#lastFoundAt) : 0),
      // One thread works from start to end.
      CPU: seconds(total),
    };
  }
}
