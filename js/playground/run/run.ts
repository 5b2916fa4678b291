import type { ConsequencesResult, Explanation, Model } from "../../src/types.js";
import type { Dialect } from "../terms/split.js";
import * as calls from "./calls.js";
import { Job } from "./job.js";
import { type Purpose, poolFor } from "./pools.js";
import * as questions from "./questions.js";

type Call<Result> = (request: calls.Request) => Promise<Result>;

/** One press of Run: the program as it was then, and each result that a view has asked for since. */
export class Run {
  readonly input: calls.Input;
  /** The best answer set so far, and how many there have been on the way. */
  readonly optimisation: { best?: Model; improvements: number } = { improvements: 0 };
  /** Known before any term is shown whose reading depends on it. */
  dialect: Dialect = "clingo";
  stopped = false;
  readonly #onActivity: () => void;
  readonly #kept = new Map<string, Job<unknown>>();
  readonly #running = new Set<Job<unknown>>();

  /** `onActivity` is called when a job starts or ends. */
  constructor(input: calls.Input, onActivity: () => void) {
    this.input = input;
    this.#onActivity = onActivity;
  }

  get running(): boolean {
    return this.#running.size > 0;
  }

  stop(): void {
    this.stopped = true;
    for (const job of this.#running) job.stop();
  }

  answers(): Job<calls.Search | calls.QueryAnswers | ConsequencesResult> {
    return this.#once("answers", (request) =>
      calls.answer(request, (model) => {
        this.optimisation.best = model;
        this.optimisation.improvements++;
      }),
    );
  }

  clash(options?: questions.ClashOptions): Job<questions.Clash> {
    return this.start((request) => questions.whyUnsatisfiable(request, options), "reasons");
  }

  why(question: questions.Question): Job<questions.Reasons> {
    return this.start((request) => questions.why(request, question, this.dialect), "reasons");
  }

  explanation(): Job<Explanation> {
    return this.#once("explanation", calls.explain);
  }

  groundProgram(format: calls.Format): Job<calls.GroundProgram> {
    return this.#once(format, (request) => calls.ground(request, format));
  }

  #once<Result>(name: string, call: Call<Result>): Job<Result> {
    const job = this.#kept.get(name) ?? this.start(call, "runs");
    this.#kept.set(name, job);
    return job as Job<Result>;
  }

  /** Starts a call on the program of this run, which ends when the run is stopped. */
  start<Result>(call: Call<Result>, purpose: Purpose): Job<Result> {
    const onDialect = (dialect: Dialect): void => {
      this.dialect = dialect;
    };
    const job = new Job(async (control) =>
      call({ pool: await poolFor(purpose), ...this.input, onDialect, ...control }),
    );
    this.#running.add(job);
    this.#onActivity();
    void job.ended.then(() => {
      this.#running.delete(job);
      this.#onActivity();
    });
    return job;
  }
}
