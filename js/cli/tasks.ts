// The tasks of the herbrand command. Each prints its result and returns the exit status.
import { HerbrandError } from "../src/error.js";
import type { Delivery } from "../src/exchange.js";
import { writeModule } from "../src/module.js";
import { linesOfWhy } from "../src/reasons.js";
import {
  answersOf,
  consequencesOf,
  decodeModels,
  explanationOf,
  outcomeOf,
  reportOf,
  summaryOf,
} from "../src/results.js";
import { formatAnswers, formatAnswersAsJson, formatExplanation, formatSet } from "./format.js";
import type { Job } from "./job.js";
import { note, print } from "./terminal.js";

export const FINISHED = 0;
export const FAILED = 1;
export const WRONG_USAGE = 2;

const UNPROVEN = "the best answer set so far is not proven optimal";

const TASKS = { solve, query, consequences, why, whyUnsatisfiable, ground, explain, check, module: typedModule };
type TaskName = keyof typeof TASKS;

export async function runTask(job: Job, asked: TaskName): Promise<number> {
  try {
    const task = await choose(job, asked);
    for (const [flag, tasks] of job.settings.partialFlags) {
      const cause = tasks.includes("solve") ? ", since no answer sets are printed" : " without --why-unsatisfiable";
      if (!tasks.includes(task)) note(`${flag} has no effect${cause}`);
    }
    return await TASKS[task](job);
  } catch (error) {
    if (error instanceof HerbrandError) {
      await job.fail(error);
      return error.code === "option" ? WRONG_USAGE : FAILED;
    }
    if (!job.interrupted) throw error;
    await job.succumb();
    return FAILED;
  }
}

/** A program's own query is answered, and --brave or --cautious without any query gives the consequences. */
async function choose(job: Job, asked: TaskName): Promise<TaskName> {
  if ((asked !== "solve" && asked !== "query") || job.settings.callOptions.query) return asked;
  // A "#" and an "i" are a zero byte apart in UTF-16.
  const suspect = job.inputs.some(
    ({ text }) => text.includes("?") || text.includes("#include") || text.includes("#\0i"),
  );
  if (suspect && (await job.call("check", { earlyWarnings: false })).check.hasQuery) return "query";
  return asked === "query" ? "consequences" : asked;
}

async function solve(job: Job): Promise<number> {
  const { json, options, callOptions } = job.settings;
  let optimising = false;
  let best: Extract<Delivery, { type: "improved" }> | undefined;
  const salvage = async (interrupted: boolean) => {
    if (best) {
      await job.printModels(decodeModels(best.models, best.data).slice(-1));
      note(`${interrupted ? "interrupted; " : ""}${UNPROVEN}`);
    }
    return { status: best ? "satisfiable" : "optimal", exhausted: false };
  };
  const result = await job.call("solve", { improvements: true, everyLevel: !json }, (delivery) => {
    if (delivery.type === "improved") {
      best = delivery;
      job.keep(salvage);
    }
    if (delivery.type !== "models") return;
    optimising ||= Boolean(best);
    best = undefined;
    return job.printModels(decodeModels(delivery.models, delivery.data));
  });
  const summary = summaryOf(result);
  if (json) await job.printJson(job.printed > 0 ? summary : { models: [], ...summary });
  job.report(result, summary);
  const unproven = optimising && summary.status !== "optimal";
  if (!unproven && (summary.exhausted || (job.printed > 0 && job.printed === callOptions.models))) return FINISHED;
  if (!options.limits.timeMs) note("incmode took no step, so nothing is known");
  else if (unproven) note(`the time limit was reached; ${UNPROVEN}`);
  else note(`the time limit was reached; there may be ${job.printed > 0 ? "more " : ""}answer sets`);
  return FAILED;
}

async function query(job: Job): Promise<number> {
  const { json, callOptions } = job.settings;
  const { brave = false, preferDlv = false } = callOptions;
  const result = await job.call("query", { terms: json, anonymousColumns: !json });
  const asDlv = preferDlv || result.outcome.dialect === "dlv";
  await print(json ? formatAnswersAsJson(answersOf(result)) : formatAnswers(result.query, brave, asDlv));
  job.report(result, result.query);
  return FINISHED;
}

async function consequences(job: Job): Promise<number> {
  const { json, callOptions } = job.settings;
  const result = await job.call("consequences", { improvements: true }, (soFar) => {
    if (soFar.type !== "improved") return;
    job.keep(async () => {
      const { atoms = [], open = 0 } = decodeModels(soFar.models, soFar.data).at(-1) ?? {};
      if (!json) await print(formatSet(atoms));
      const doubt = callOptions.brave ? `${open} more may join them` : `${open} of them may yet drop out`;
      note(`these are the consequences so far; ${doubt}`);
      return { atoms, open };
    });
  });
  const shown = consequencesOf(result);
  if (json) await job.printJson(shown);
  else if (shown.status === "satisfiable") await print(formatSet(shown.atoms));
  job.report(result, shown);
  return FINISHED;
}

async function why(job: Job): Promise<number> {
  const result = await job.call("why");
  if (job.settings.json) await job.printJson({ ...result.why, ...outcomeOf(result) });
  else for (const line of linesOfWhy(result.why)) await print(line);
  job.report(result, result.why);
  return FINISHED;
}

async function whyUnsatisfiable(job: Job): Promise<number> {
  const result = await job.call("whyUnsatisfiable");
  const clash = result.whyUnsatisfiable;
  if (job.settings.json) await job.printJson({ ...clash, ...outcomeOf(result) });
  else for (const line of linesOfWhy(clash)) await print(line);
  job.report(result);
  if (clash.status === "satisfiable") note("the program has an answer set");
  if (clash.status === "satisfiable" || clash.minimal) return FINISHED;
  note("the time limit was reached; the clash is not proven minimal");
  return FAILED;
}

async function ground(job: Job): Promise<number> {
  job.report(await job.call("ground", {}, ({ data }) => print(data)));
  return FINISHED;
}

async function explain(job: Job): Promise<number> {
  const result = await job.call("explain");
  const explanation = explanationOf(result);
  await (job.settings.json ? job.printJson(explanation) : print(formatExplanation(explanation)));
  job.report(result);
  return FINISHED;
}

async function typedModule(job: Job): Promise<number> {
  const { text, diagnostics } = await writeModule(
    job.pool,
    job.inputs,
    job.options,
    job.settings.callOptions,
    job.hooks,
  );
  job.diagnose(diagnostics);
  await print(text);
  return FINISHED;
}

async function check(job: Job): Promise<number> {
  const report = reportOf(await job.call("check"));
  const faulty = report.diagnostics.some(({ severity }) => severity === "error");
  job.diagnose(report.diagnostics);
  if (job.settings.json) await job.printJson(report);
  else if (!faulty) await print(`terminates: ${report.terminates}\n`);
  return faulty ? FAILED : FINISHED;
}
