import { HELP_SECTIONS } from "../clingo/flags/index.js";
import { type HelpEntry, helpSection, wrap } from "../flags/help.js";
import { FLAGS, SECTIONS } from "./flags.js";

export function herbrandHelp(): string {
  const sections = Object.entries(SECTIONS).map(([title, flags]) =>
    helpSection(
      title,
      flags.flatMap(({ names = [], value, optional, help }): HelpEntry[] =>
        help ? [[names.join(", ") + (optional ? `[=${value}]` : value ? ` ${value}` : ""), help]] : [],
      ),
    ),
  );
  const dlvSpellings = FLAGS.flatMap(({ dlvNames = [], value, optional }) =>
    dlvNames.map((name) => (value && !optional ? `${name}=${value}` : name)),
  );
  return `Usage: herbrand [options] [file ...]

Prints the answer sets of a logic program, or the answers to its query.
With no file, for - and for a last --, it reads standard input.

${sections.join("\n")}
DLV's spellings also work, and make dlv the dialect that is tried first:
${wrap(dlvSpellings.join(" "))}
For clingo's flags, run herbrand-clingo.

Exit status: 0 if the run finished, 1 for a faulty program or a limit, 2 for
wrong usage.
`;
}

export function clingoHelp(): string {
  const sections = Object.entries(HELP_SECTIONS).map(([title, flags]) =>
    helpSection(
      title,
      flags.flatMap(({ name, letter, help }): HelpEntry[] =>
        help ? [[`${letter ? `-${letter}, ` : ""}--${name}${help[0]}`, help[1]]] : [],
      ),
    ),
  );
  return `usage: herbrand-clingo [number] [options] [files]

Herbrand with clingo's flags, output and exit statuses. A long flag may be cut to
any prefix that is its own.

${sections.join("\n")}
Flags that only change clingo's speed, such as --configuration and -t, have no
effect. Any other flag that could change the result is an error.

Exit status: 10 if there is an answer set, plus 20 if the search ended, plus 1 if
it was interrupted; 65 for a faulty program, 33 if memory ran out, 1 for a wrong
flag.
`;
}
