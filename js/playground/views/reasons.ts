import type { Location, Reason } from "../../src/types.js";
import { button, type Child, html, icon } from "../dom.js";
import { snippet } from "../editor/language.js";
import { abridge, number } from "../format.js";
import type { Job } from "../run/job.js";
import type { Reasons } from "../run/questions.js";
import { placeLink, pointing } from "./diagnostics.js";
import { sideJobView } from "./job-view.js";
import type { Host } from "./view.js";

type Cause = Reason["causes"][number];

const ITEMS_AT_ONCE = 30;

const verdicts: Record<string, string> = {
  fact: "is a fact",
  rule: "is derived",
  chosen: "was chosen",
  external: "is an external that is true",
  blocked: "since no rule for it applies",
  unchosen: "since it was not chosen",
  unfounded: "since it could only be derived from itself",
};

/** For one of several causes of a false atom. */
const failures: Record<string, string> = {
  unchosen: "It applies, and did not choose the atom.",
  unfounded: "It needs the atom itself.",
};

/**
 * A tree that unfolds on request, since reasons share their parts and those of false atoms can run in a circle.
 * The statements that it has in sight are marked in the editor. `ask` fetches the reasons that were cut off.
 */
export function reasonTree(first: Reason[], ask: (atom: string) => Job<Reasons>, host: Host): HTMLElement {
  const tree = html("ul", { class: "reasons" });
  const places = new Map<HTMLElement, Location>();
  const markPlaces = (scroll = false): void => {
    const inSight = [...places].filter(([element]) => !element.closest("details:not([open])"));
    host.highlight(
      "reason",
      inSight.map(([, at]) => at),
      scroll,
    );
  };

  function item(reasons: Reason[], index: number, above: string[]): Child {
    const reason = reasons[index];
    if (!reason) return false;
    const { atom, holds, causes, cut } = reason;
    const claim = (words: string, ...more: Child[]): Child[] => [
      html("span", { class: holds ? "ok" : "absent" }, icon(holds ? "ok" : "close")),
      snippet(holds ? atom : `not ${atom}`),
      html("span", { class: "muted" }, words),
      ...more,
    ];
    const leaf = (...parts: Child[]): HTMLElement => html("li", { class: "claim" }, ...parts);
    if (above.includes(atom)) return leaf(...claim("as above"));
    if (!cut && causes.length === 0) return leaf(...claim("since no rule has it in its head"));
    const [{ kind, instance, because, note } = { kind: "", because: [] }] = causes;
    if (kind === "fact" && because.length === 0 && !note) {
      const fact = leaf(...claim(verdict(reason), placeLink(instance?.at, host)));
      return instance ? tied(fact, instance.at) : fact;
    }

    const details = html("details", {}, html("summary", { class: "claim" }, ...claim(verdict(reason))));
    const branches = (from: Reason[], { causes }: Reason): HTMLElement =>
      gradually("div", causes, (cause) => branch(from, cause, causes.length > 1, [...above, atom]));
    const unfold = (): void => {
      if (details.childElementCount > 1) return;
      const further = ({ reasons: more }: Reasons): Child[] => {
        queueMicrotask(markPlaces);
        return [more[0] && branches(more, more[0])];
      };
      details.append(cut ? sideJobView(ask(atom), "Looking further…", host, further) : branches(reasons, reason));
    };
    details.addEventListener("toggle", () => {
      if (details.open) unfold();
      if (details.isConnected) markPlaces();
    });
    if (above.length === 0) {
      details.open = true;
      unfold();
    }
    return html("li", {}, details);
  }

  function branch(
    reasons: Reason[],
    { kind, instance, because, note }: Cause,
    oneOfSeveral: boolean,
    above: string[],
  ): HTMLElement {
    const values = Object.entries(instance?.bindings ?? {}).map(([name, value]) =>
      html(
        "code",
        { class: "binding" },
        html("span", { class: "tok-variableName" }, name),
        ` = ${abridge(value, 100)}`,
      ),
    );
    if (instance?.part) values.push(html("code", { class: "binding" }, `in ${abridge(instance.part, 100)}`));
    const statement =
      instance &&
      html(
        "div",
        { class: "statement" },
        html("div", {}, snippet(instance.source), values.length > 0 && html("div", { class: "bindings" }, ...values)),
        placeLink(instance.at, host),
      );
    return html(
      "div",
      { class: "cause" },
      instance && statement && tied(statement, instance.at),
      oneOfSeveral && kind in failures && html("p", { class: "remark" }, failures[kind]),
      note && html("p", { class: "remark" }, note),
      gradually("ul", because, (index) => item(reasons, index, above)),
    );
  }

  function tied(element: HTMLElement, at: Location): HTMLElement {
    places.set(element, at);
    return pointing(element, at, host);
  }

  /** An aggregate can rest on thousands of atoms, so a list grows on request. */
  function gradually<Item>(tag: "ul" | "div", items: Item[], render: (item: Item) => Child): HTMLElement {
    const list = html(tag, { class: tag === "div" && "causes" });
    const addFrom = (start: number): void => {
      const end = start + ITEMS_AT_ONCE;
      list.append(...items.slice(start, end).flatMap((item) => render(item) || []));
      if (end >= items.length) return;
      const showMore = (): void => {
        more.remove();
        addFrom(end);
        markPlaces();
        (
          list.lastElementChild?.querySelector<HTMLElement>("button, summary") ??
          list.closest<HTMLElement>("[tabindex]")
        )?.focus({ preventScroll: true });
      };
      const more = html(
        tag === "ul" ? "li" : "div",
        {},
        button({ class: "link" }, showMore, `Show more of the other ${number(items.length - end)}`),
      );
      list.append(more);
    };
    addFrom(0);
    return list;
  }

  tree.append(item(first, 0, []) || "");
  markPlaces(true);
  return tree;
}

function verdict({ causes }: Reason): string {
  const telling = causes.find(({ kind }) => kind !== "blocked") ?? causes[0];
  return telling ? (verdicts[telling.kind] ?? telling.kind) : "";
}
