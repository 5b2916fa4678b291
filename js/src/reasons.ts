// Explanations as text: the reasons for an atom as a tree, and a clash as a list.
import type { Cause, Instance, Reason, WhyResult, WhyUnsatisfiableResult } from "./types.js";

type Reasons = Pick<WhyResult, "status" | "reasons">;
type Clash = Pick<WhyUnsatisfiableResult, "status" | "assumptions" | "facts" | "instances">;

/** The text that the command prints. It is empty if there is nothing to explain, which `status` tells. */
export const formatWhy = (result: Reasons | Clash): string => [...linesOfWhy(result)].join("");

/** The same in lines: the tree of a long chain may be too large for a string. */
export function linesOfWhy(result: Reasons | Clash): Iterable<string> {
  if ("reasons" in result) return result.status === "satisfiable" ? linesOfReasons(result.reasons) : [];
  return result.status === "unsatisfiable" ? linesOfClash(result) : [];
}

export const oneLine = (source: string): string => source.replace(/\s*[\r\n]\s*/g, " ");

const KINDS: Record<Cause["kind"], string> = {
  fact: "a fact at",
  rule: "derived by",
  chosen: "chosen by",
  external: "set by",
  blocked: "the body fails in",
  unchosen: "not chosen by",
  unfounded: "only itself could support it in",
};

/** A line of the tree, and how to get those under it. */
interface Branch {
  text: string;
  branches: (() => Branch)[];
}

/** A reason is unfolded once; a chain may be too long for recursion. */
function* linesOfReasons(reasons: Reason[]): Generator<string> {
  const unfolded = new Set<number>();

  const ofCause = ({ kind, instance, because, note }: Cause): Branch => ({
    text: instance ? `${KINDS[kind]} ${place(instance)}${values(instance)}` : kind === "fact" ? "a given fact" : kind,
    branches: [
      ...(note ? [() => ({ text: note, branches: [] })] : []),
      ...because.map((index) => () => ofReason(index)),
    ],
  });

  const ofReason = (index: number): Branch => {
    const { atom, holds, causes, cut } = reasons[index] as Reason;
    const text = `${atom} ${holds ? "holds" : "does not hold"}`;
    if (cut) return { text: `${text}; ask about it to go on`, branches: [] };
    const [only, other] = causes;
    if (!only) return { text: `${text}: no rule's head matches it`, branches: [] };
    if (unfolded.has(index) && (other || only.because.length > 0)) return { text: `${text}, as above`, branches: [] };
    unfolded.add(index);
    if (other) return { text, branches: causes.map((cause) => () => ofCause(cause)) };
    const cause = ofCause(only);
    return { text: `${text}: ${cause.text}`, branches: cause.branches };
  };

  const pending = [{ branch: () => ofReason(0), lead: "", indent: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { text, branches } = next.branch();
    const { lead, indent } = next;
    yield `${lead}${text}\n`;
    for (const [i, branch] of [...branches].reverse().entries())
      pending.push({ branch, lead: indent + (i === 0 ? "└─ " : "├─ "), indent: indent + (i === 0 ? "   " : "│  ") });
  }
}

/** The instances of one statement stand together under its source. */
function linesOfClash({ assumptions, facts, instances }: Clash): string[] {
  const statements = new Map<string, string[]>();
  for (const instance of instances) {
    const lines = statements.get(place(instance)) ?? [];
    statements.set(place(instance), lines);
    if (values(instance)) lines.push(`  ${values(instance)}\n`);
  }
  return [
    "These cannot hold together:\n",
    ...assumptions.map((assumption) => `  the assumption ${assumption}\n`),
    ...facts.map((fact) => `  the fact ${fact}\n`),
    ...[...statements].flatMap(([statement, lines]) => [`  ${statement}\n`, ...lines]),
  ];
}

const place = ({ at, source }: Instance) => `${at.file}:${at.line}: ${oneLine(source)}`;

function values({ bindings, part }: Instance): string {
  const each = Object.entries(bindings).map(([name, value]) => `${name} = ${value}`);
  return (part ? `  in ${part}` : "") + (each.length > 0 ? `  with ${each.join(", ")}` : "");
}
