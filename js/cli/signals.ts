// The signals that ask a run to end. One that has something to print then gets the time for it.
import { eraseProgress, interactive } from "./terminal.js";

/** Those that clingo takes: Ctrl-C, a closed terminal, and what batch systems send at their limits. */
const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGUSR2"];
/** A signal that follows the first so soon is the same request: timeout sends one to the process and one to its group. */
const ECHO_MS = 500;

let stopListening = () => {};

function listen(signals: NodeJS.Signals[], listener: (signal: NodeJS.Signals) => void): void {
  // The new listeners come first, so that no signal finds none.
  const stopEarlier = stopListening;
  for (const signal of signals) process.on(signal, listener);
  stopEarlier();
  stopListening = () => {
    for (const signal of signals) process.off(signal, listener);
  };
}

// A listener makes a signal wait for the event loop, so there is none unless it has something to do.
if (interactive) listen(["SIGINT"], dieOf);

/** Hands the next signal to `handler`. One more ends the process. */
export function onSignal(handler: (signal: NodeJS.Signals) => void): void {
  listen(SIGNALS, (first) => {
    const echoesUntil = performance.now() + ECHO_MS;
    listen(SIGNALS, (signal) => performance.now() > echoesUntil && dieOf(signal));
    handler(first);
  });
}

/** Dying of the signal, rather than exiting, tells a calling script to stop too. */
export function dieOf(signal: NodeJS.Signals): void {
  stopListening();
  eraseProgress();
  // Windows can raise no other.
  process.kill(process.pid, process.platform === "win32" ? "SIGINT" : signal);
}
