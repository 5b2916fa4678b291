import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";

/** Each is a template, whose fields stand between angle quotes, and what it is for. */
const templates: [template: string, purpose: string][] = [
  ["#const ‹name› = ‹value›.", "name a value"],
  ["#show ‹name›/‹arity›.", "show only what is named"],
  ["#minimize { ‹W›, ‹X› : ‹p(X, W)› }.", "least sum"],
  ["#maximize { ‹W›, ‹X› : ‹p(X, W)› }.", "greatest sum"],
  ["#count { ‹X› : ‹p(X)› }", "number of tuples"],
  ["#sum { ‹W›, ‹X› : ‹p(X, W)› }", "sum of weights"],
  ["#min { ‹X› : ‹p(X)› }", "least term"],
  ["#max { ‹X› : ‹p(X)› }", "greatest term"],
  ["#external ‹a›.", "an atom that no rule derives"],
  ["#defined ‹name›/‹arity›.", "may have no rule"],
  ["#heuristic ‹a›. [‹weight›, ‹true›]", "steer the search"],
  ["#project ‹name›/‹arity›.", "tell answer sets apart by this alone"],
  ["#edge (‹X›, ‹Y›) : ‹p(X, Y)›.", "forbid cycles"],
  ["#program ‹step(t)›.", "begin a part"],
  ["#include <incmode>.", "add steps until there is an answer set"],
  ["&dom { ‹0›..‹100› } = ‹x›", "the values of an integer variable"],
  ["&sum { ‹x›; ‹y› } <= ‹z›", "a linear constraint"],
  ["&diff { ‹x› - ‹y› } <= ‹d›", "bound a difference"],
  ["&distinct { ‹x(I)› : ‹p(I)› }", "all differ"],
  ["&disjoint { ‹start(T)›@‹D› : ‹task(T, D)› }", "intervals do not overlap"],
  ["&minimize { ‹x› }.", "least value"],
  ["&maximize { ‹x› }.", "greatest value"],
  ["&show { ‹name›/‹arity› }.", "show only these variables"],
  ["#member(‹X›, ‹List›)", "in a list or set"],
  ["#length(‹List›, ‹N›)", "number of elements"],
  ["#append(‹Front›, ‹Back›, ‹List›)", "join lists"],
  ["#reverse(‹List›, ‹Reversed›)", "a list backwards"],
  ["#union(‹S›, ‹T›, ‹Union›)", "members of either set"],
  ["#intersection(‹S›, ‹T›, ‹Common›)", "members of both sets"],
  ["#difference(‹S›, ‹T›, ‹Rest›)", "members of the first set only"],
  ["#subSet(‹S›, ‹T›)", "one set within another"],
  ["#card(‹Set›, ‹N›)", "number of members"],
];

const directives: Completion[] = templates.map(([template, detail]) =>
  snippetCompletion(template.replaceAll("‹", "#{").replaceAll("›", "}"), {
    label: /^#include <\w+>|^[#&]\w+/.exec(template)?.[0] ?? template,
    detail,
  }),
);

/** Directives are offered at a "#", theory atoms at a "&", and the program's own names on request. */
export function complete(context: CompletionContext): CompletionResult | null {
  const within = syntaxTree(context.state).resolveInner(context.pos, -1).name;
  if (within === "comment" || within === "string") return null;
  // After a term, "&" is an operator.
  const directive = context.matchBefore(/#\w*|(?<=(?:^|[.,;:]|:-|\bnot)\s*)&\w*/);
  if (directive) {
    const options = directives.filter(({ label }) => label[0] === directive.text[0]);
    return { from: directive.from, options, validFor: /^[#&]\w*$/ };
  }
  if (!context.explicit) return null;
  const names = new Set(context.state.doc.toString().match(/(?<![\w#'])[a-z][\w']*(?=\()/g));
  const from = context.matchBefore(/[\w']+/)?.from ?? context.pos;
  return { from, options: [...names].map((label) => ({ label })), validFor: /^[\w']*$/ };
}
