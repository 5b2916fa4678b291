// Lays out the flags in a command's help.

const PAGE_WIDTH = 80;
const USAGE_WIDTH = 26;

export type HelpEntry = [usage: string, meaning: string];

export const helpSection = (title: string, entries: HelpEntry[]): string =>
  `${title}:\n${entries.map(([usage, meaning]) => `  ${usage.padEnd(USAGE_WIDTH - 3)} ${wrap(meaning, USAGE_WIDTH)}\n`).join("")}`;

/** Breaks a text that starts in this column into lines. */
export function wrap(text: string, column = 0): string {
  const lines = text.match(new RegExp(`\\S.{0,${PAGE_WIDTH - column - 1}}(?= |$)`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(column)}`);
}
