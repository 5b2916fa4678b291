import { byId, fill, html } from "../dom.js";
import { snippet } from "../editor/language.js";

/** Each line is a program that can be run as it stands. */
const language: Record<string, [code: string, meaning: string][]> = {
  Rules: [
    ["edge(a, b).", "A fact. Names start in lower case."],
    ["to(Y) :- edge(X, Y).", "If the body holds, so does the head."],
    ["off :- not on.", "Holds unless on is derived."],
    ["-flies(tux).", "Known to be false."],
  ],
  "Guess and check": [
    ["{ a; b; c }.", "Choose any of them."],
    ["{ pick(X) : item(X) } = 2.", "Choose exactly two."],
    ["day | night.", "One or the other, and no more than needed."],
    [":- pick(X), broken(X).", "No answer set may have this."],
  ],
  Terms: [
    ["n(1..9). c(red; blue).", "A range, and a pool of values."],
    ['p(f(1), (2, a), "text").', "A function term, a tuple and a string."],
    ["q(X*2) :- n(X), X != 3.", "Also + - / \\ ** |X| and = < <= > >=."],
    ["used(X) :- edge(X, _).", "Variables are capitalised; _ is any value."],
  ],
  "Aggregates and integers": [
    [":- #count { X : p(X) } > 3.", "Also #sum, #min and #max."],
    ["s(S) :- S = #sum { W,I : w(I,W) }.", "Equal tuples count once, hence the I."],
    ["all :- done(X) : job(X).", "Holds if every job is done."],
    ["&sum { x; 2*y } <= 90.", "On integer variables; type & for more."],
  ],
  "Costs and search": [
    ["#minimize { W,I : w(I,W) }.", "Keep the cheapest. Also #maximize."],
    [":~ late(J). [1@2, J]", "Each costs 1; higher levels count first."],
    ["#heuristic a. [1, true]", "Try a first."],
    ["#edge (X, Y) : arc(X, Y).", "These arcs may form no cycle."],
  ],
  Output: [
    ["#const n = 8.", "A name for a value."],
    ["#show pick/1.", "Show this, and hide what is not named."],
    ["#project pick/1.", "One answer set for each set of picks."],
    ["edge(a, X)?", "A query, to be asked bravely or cautiously."],
  ],
  "Lists and sets": [
    ["first(H) :- list([H | _]).", "A list's head and tail."],
    ["in(X) :- #member(X, [a, b]).", "Also #length, #append and #reverse."],
    ["u(U) :- #union({a}, {b}, U).", "Also #subSet, #difference and #card."],
  ],
  Steps: [
    ["#include <incmode>.", "Add steps until there is an answer set."],
    ["#program step(t). time(t).", "Grounded for t = 1, 2, …"],
    ["#program check(t).", "Likewise from 0; query(t) is the last step."],
  ],
};

const keys: [keys: string, meaning: string][] = [
  ["Ctrl Enter", "Run"],
  ["Ctrl .", "Stop"],
  ["Ctrl /", "Comment"],
  ["Ctrl Space", "Complete"],
  ["F8", "Next fault"],
];

export function showHelp(): void {
  const topic = ([title, entries]: [string, [string, string][]]): HTMLElement => {
    const lines = entries.flatMap(([code, meaning]) => [html("dt", {}, snippet(code)), html("dd", {}, meaning)]);
    return html("section", {}, html("h3", {}, title), html("dl", {}, ...lines));
  };
  const shortcut = ([names, meaning]: [string, string]): HTMLElement =>
    html("span", {}, ...names.split(" ").map((name) => html("kbd", {}, name)), meaning);
  fill(
    byId("help-topics", HTMLElement),
    ...Object.entries(language).map(topic),
    html("footer", { class: "muted" }, html("span", {}, snippet("% starts a comment")), ...keys.map(shortcut)),
  );
  byId("help-dialog", HTMLDialogElement).showModal();
}
