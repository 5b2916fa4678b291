#!/usr/bin/env node
// herbrand-clingo: clingo's command line.
import { FlagError, readArguments } from "../clingo/arguments.js";
import { EngineCall, type Host } from "../clingo/call.js";
import { errorLine, flagErrorText } from "../clingo/messages.js";
import { Report, SOLVER } from "../clingo/report.js";
import { search } from "../clingo/search.js";
import type { Settings } from "../clingo/settings.js";
import { HerbrandError } from "../src/error.js";
import { Pool } from "../src/pool.js";
import { Printer, printerFor } from "./clingo-print.js";
import { clingoHelp } from "./help.js";
import { asClingo, type Input, InputError, includer, loadFunctions, readInputs } from "./input.js";
import { onSignal } from "./signals.js";
import { eraseProgress, onProgress, print } from "./terminal.js";

/** The statuses of a run that is not faulty come with its report. */
const STATUS = { finished: 0, interrupted: 1, wrongUsage: 1, outOfMemory: 33, faulty: 65 };

// A worker would only add to the start-up time: this thread has nothing else to do.
const pool = new Pool({ worker: false });

async function main(args: string[]): Promise<number> {
  let settings: Settings;
  try {
    settings = readArguments(args);
  } catch (error) {
    if (!(error instanceof FlagError)) throw error;
    process.stderr.write(flagErrorText(error.message));
    return STATUS.wrongUsage;
  }
  if (settings.task === "help" || settings.task === "version") {
    await print(`${SOLVER}\n${settings.task === "help" ? clingoHelp() : ""}`);
    return STATUS.finished;
  }
  return settings.task === "ground" ? ground(settings) : solve(settings);
}

async function solve(settings: Settings): Promise<number> {
  const printer = printerFor(settings);
  printer.open();
  const report = new Report(settings, printer);
  const given = await prepare(settings, printer);
  const { summary, status, faulty } = given
    ? await search(pool, given.inputs, settings, report, given.host)
    : { ...report.conclude({ exhausted: false }), status: STATUS.faulty, faulty: undefined };
  printer.close(summary);
  await printer.flush();
  return faulty ? statusOf(faulty) : status;
}

async function ground(settings: Settings): Promise<number> {
  const printer = new Printer(settings);
  const given = await prepare(settings, printer);
  if (!given) return STATUS.faulty;
  const { format, reifySccs } = settings;
  const call = new EngineCall(pool, given.inputs, settings, printer, given.host);
  const ending = await call.run("ground", { format, reifySccs: reifySccs && format === "reify" }, ({ data }) =>
    print(data),
  );
  if (!("stop" in ending)) return STATUS.finished;
  return ending.stop instanceof HerbrandError ? statusOf(ending.stop) : STATUS.interrupted;
}

/** Reads the files, or says why it cannot. From then on a signal ends the run with its summary. */
async function prepare(settings: Settings, printer: Printer): Promise<{ inputs: Input[]; host: Host } | undefined> {
  try {
    const inputs = await readInputs(settings.files, "-");
    const functions = await loadFunctions(settings.functions);
    const interrupt = new AbortController();
    onSignal(() => interrupt.abort());
    const functionHint = "export it from a JavaScript module, and name that with --functions=FILE.mjs";
    return {
      inputs,
      host: { signal: interrupt.signal, include: includer(inputs, asClingo), functions, functionHint, onProgress },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printer.message(`<cmd>: error: file could not be opened:\n  ${error.file}\n<cmd>: note: ${error.reason}\n\n`);
    printer.message(errorLine("parsing failed"));
  }
}

const statusOf = ({ diagnostics }: HerbrandError) =>
  diagnostics.some(({ limit }) => limit === "memoryBytes") ? STATUS.outOfMemory : STATUS.faulty;

process.exitCode = await main(process.argv.slice(2)).finally(eraseProgress);
