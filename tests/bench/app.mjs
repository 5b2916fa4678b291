// What an app's calls are, and what is kept of their times, in Node and in a browser alike.
import { median } from "./table.mjs";

const APP_CALLS = 7;

/** An app sends the same rules each time, with other facts. */
export const appCalls = (text) => Array.from({ length: APP_CALLS }, (_, i) => `${text}\nbenchmark_call(${i}).`);

export function appFigures(calls) {
  const [first] = calls;
  const middle = (key) => median(calls.map((call) => call[key]));
  return {
    ...first,
    firstWallMs: first.wallMs,
    firstCpuMs: first.cpuMs,
    wallMs: middle("wallMs"),
    cpuMs: middle("cpuMs"),
  };
}
