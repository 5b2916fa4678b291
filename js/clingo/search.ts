// Searches as clingo's flags ask.
import { HerbrandError } from "../src/error.js";
import type { Pool } from "../src/pool.js";
import type { CallOptions } from "../src/request.js";
import { summaryOf } from "../src/results.js";
import type { Progress } from "../src/types.js";
import { EngineCall, type Host, type SourceFile, type Stop } from "./call.js";
import { type Found, foundIn } from "./found.js";
import { warningLine } from "./messages.js";
import type { Conclusion, Ending, Report } from "./report.js";
import type { Settings } from "./settings.js";

const COSTS = { opt: "optimal", optn: "optimal", enum: "listed", ignore: "ignored", ranked: "ranked" } as const;

/** Solves, and tells the report of all that is found. */
export async function search(
  pool: Pool,
  files: SourceFile[],
  settings: Settings,
  report: Report,
  host: Host,
): Promise<Conclusion & { faulty?: HerbrandError }> {
  let latest: Progress | undefined;
  const onProgress: Host["onProgress"] = (progress) => {
    latest = progress;
    report.reach(progress.step ?? 0);
    if (progress.phase === "solve") report.solving();
    report.output.flush?.();
    host.onProgress?.(progress);
  };
  const { ignoreHeuristics, domainModifier, recordDomain } = settings.tuning;
  if (ignoreHeuristics && domainModifier)
    report.output.message(warningLine("Domain options require heuristic 'Domain'!"));
  if (ignoreHeuristics && recordDomain)
    report.output.message(warningLine("Reasoning mode requires domain heuristic and is ignored."));
  const call = new EngineCall(pool, files, settings, report.output, { ...host, onProgress });
  const ending = await (settings.consequences ? reason : enumerate)(call, settings, report);
  if (!("stop" in ending)) return report.conclude(ending);
  const { stop } = ending;
  if (stop instanceof HerbrandError) return { ...report.conclude({ exhausted: false, stats: latest }), faulty: stop };
  return report.conclude({ exhausted: false, stoppedBy: stop, stats: latest });
}

function steering({ optMode, costBound, tuning, draws, seed }: Settings): CallOptions {
  const { domainModifier, domainAtoms, recordDomain, ...withoutDomain } = tuning;
  return {
    ...(tuning.ignoreHeuristics ? withoutDomain : tuning),
    costs: COSTS[optMode],
    costBound: optMode === "ignore" ? undefined : costBound,
    seed: draws ? seed : undefined,
  };
}

function enumerating(settings: Settings): CallOptions {
  const { optMode, models, projection, goodEnough, optimumFirst, minimisesVariable } = settings;
  const options: CallOptions = { ...steering(settings), models: models ?? 1, projection, everyStep: true };
  if (optMode === "enum" || optMode === "ignore") return options;
  if (optMode === "ranked") return { ...options, improvements: true };
  if (optMode === "optn") return { ...options, improvements: true, goodEnough, optimalModels: models ?? 0 };
  // With "opt" the number of models counts the steps towards the optimum.
  const improvementLimit = optimumFirst || minimisesVariable ? undefined : models;
  // The first step is any answer set. It is the optimum if there is no other, hidden or not.
  if (improvementLimit === 1) return { ...options, costs: "listed", projection: "none" };
  return { ...options, improvements: true, goodEnough, improvementLimit, optimalModels: 1 };
}

async function enumerate(call: EngineCall, settings: Settings, report: Report): Promise<Ending | { stop: Stop }> {
  const { optMode, models, minimisesVariable } = settings;
  const optimumFirst = settings.optimumFirst && !minimisesVariable;
  const options = enumerating(settings);
  /** The best so far, where the steps towards the optimum are not reported. */
  let best: Found | undefined;
  /** Of the latest step, when ranking. */
  let cheapest: Found | undefined;

  function improved(found: Found): void {
    if (optimumFirst || optMode === "ranked") best = found;
    else report.add(found);
  }

  function listed(found: Found): void {
    if (!options.improvements || found.cost.length === 0) {
      report.add(found);
    } else if (optMode === "ranked") {
      if (!cheapest || cheapest.step !== found.step) cheapest = found;
      report.add(found, !found.unproven && costTheSame(found, cheapest));
    } else {
      // This follows the improvements: it is an optimal one, or the last of them again.
      if (best) report.add(best);
      if (optMode === "optn" && !found.unproven) report.add(found, true);
    }
    best = undefined;
  }

  const ending = await call.run("solve", options, (delivery) => {
    for (const found of allowsNoSearch(settings) ? [] : foundIn(delivery)) {
      report.reach(found.step ?? 0);
      (delivery.type === "improved" ? improved : listed)(found);
    }
    return report.output.flush?.();
  });
  if (best) report.add(best);
  if ("stop" in ending) return ending;

  const { status, exhausted, steps = 1, stats } = summaryOf(ending.result);
  report.reach(steps - 1);
  report.solving();
  if (allowsNoSearch(settings)) return { exhausted: status === "unsatisfiable", stats };
  // Asked for one answer set, clingo stops there, and learns that it is optimal only if it had no choice.
  const stopsShort = optimumFirst && optMode === "opt" && models === 1 && stats.choices > 0;
  const proven = options.costs === "optimal" && status === "optimal" && !stopsShort;
  return { exhausted: exhausted || (proven && optMode === "opt"), proven, stats };
}

async function reason(call: EngineCall, settings: Settings, report: Report): Promise<Ending | { stop: Stop }> {
  const options = { ...steering(settings), brave: settings.consequences === "Brave", improvements: true };
  let soFar: Found | undefined;
  const ending = await call.run("consequences", options, (delivery) => {
    soFar = foundIn(delivery).at(-1);
  });
  if ("stop" in ending) {
    if (soFar) report.add(soFar);
    return ending;
  }
  const { search, atoms, cost } = ending.result.consequences;
  const { status, steps = 1, choices, conflicts } = search;
  const stats = { ...ending.result.outcome.stats, choices, conflicts };
  report.reach(steps - 1);
  report.solving();
  if (allowsNoSearch(settings)) return { exhausted: status === "unsatisfiable", stats };
  const found = status === "satisfiable" ? { atoms, cost } : soFar;
  if (found) report.add(found);
  return { exhausted: status !== "unknown", stats };
}

/** clingo then gives no answer set, not even one that needs no search. */
const allowsNoSearch = ({ tuning }: Settings) => tuning.conflictLimit === 0 || tuning.restartLimit === 0;

const costTheSame = (a: Found, b: Found) => a.cost.every(({ weight }, i) => weight === b.cost[i]?.weight);
