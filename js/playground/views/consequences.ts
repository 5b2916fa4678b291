import { formatSet } from "../../cli/format.js";
import type { ConsequencesResult } from "../../src/types.js";
import type { Child } from "../dom.js";
import type { Settings } from "../draft.js";
import { count } from "../format.js";
import { questionOf } from "../run/questions.js";
import { downloadButton, figures, headline, warnings } from "./outcome.js";
import type { Host, Layout } from "./view.js";

/** What is shown in some answer set, or in every one. */
export function consequences(result: ConsequencesResult, { mode }: Settings, host: Host, layout: Layout): Child[] {
  const { atoms } = result;
  const ask = (atom: string): void => host.askWhy(questionOf(atom, mode, atoms.includes(atom)));
  const save = downloadButton(host, "the consequences", "-consequences.txt", () => [formatSet(atoms)]);
  return [
    headline(count(atoms.length, `${mode} consequence`), figures(result), atoms.length > 0 && save),
    ...warnings(result, host),
    ...layout.consequences(atoms, mode === "brave" ? "some answer set" : "every answer set", ask, host),
  ];
}
