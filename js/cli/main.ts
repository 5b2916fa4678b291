#!/usr/bin/env node
import { parseArguments } from "./arguments.js";
import { UsageError } from "./flags.js";
import { herbrandHelp } from "./help.js";
import { InputError, loadFunctions, readInputs } from "./input.js";
import { Job } from "./job.js";
import { FINISHED, runTask, WRONG_USAGE } from "./tasks.js";
import { eraseProgress, note, print } from "./terminal.js";

/** The version in package.json. */
declare const VERSION: string;

async function main(args: string[]): Promise<number> {
  try {
    const settings = parseArguments(args);
    const { task } = settings;
    if (task === "help" || task === "version") {
      await print(task === "help" ? herbrandHelp() : `herbrand ${VERSION}\n`);
      return FINISHED;
    }
    const functions = await loadFunctions(settings.functions);
    return await runTask(new Job(settings, await readInputs(settings.files, "<stdin>"), functions), task);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof InputError)) throw error;
    const isCount = error instanceof InputError && /^\d+$/.test(error.file);
    note(error.message + (isCount ? `; for a number of answer sets, write --models ${error.file}` : ""));
    return WRONG_USAGE;
  } finally {
    eraseProgress();
  }
}

process.exitCode = await main(process.argv.slice(2));
