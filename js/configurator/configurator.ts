// All that this demo asks of Herbrand. The rules are grounded once, in a session; the customer's
// choices are assumptions, so a click only starts another search.

import { createSession, type Instance, type Session } from "herbrand/inline";
import rules, { type Rows, type Schema } from "../../dist/configurator-rules.js";
import { catalogue, options } from "./catalogue.js";

type Shop = Session<Schema>;

/** The id of the chosen option, by the id of its group. */
export type Choices = ReadonlyMap<string, string>;

export interface Outlook {
  /** The options that can be chosen, in place of whatever their group has now. */
  available: Set<string>;
  /** The options that every bike with these choices has. */
  certain: Set<string>;
  cheapest: Set<string>;
  price: number;
}

export interface Obstacle {
  /** The customer's choices that rule the option out. */
  choices: string[];
  reasons: string[];
}

export function openSession(): Promise<Shop> {
  const all = [...options.values()];
  const measures = (kind: "clearance" | "width" | "limit") =>
    all.flatMap(({ id, numbers = {} }) =>
      numbers[kind] === undefined ? [] : [[{ name: id }, numbers[kind]] as const],
    );
  return createSession(rules, {
    facts: {
      option: catalogue.flatMap((group) => group.options.map(({ id }) => [{ name: group.id }, { name: id }])),
      price: all.map(({ id, price }) => [{ name: id }, price]),
      clearance: measures("clearance"),
      width: measures("width"),
      limit: measures("limit"),
    },
  });
}

/** Undefined if no bike has all of these choices. */
export async function outlook(session: Shop, choices: Choices): Promise<Outlook | undefined> {
  const [cheapest] = (await session.solve({ assume: assumptions(choices), rows: true })).models;
  if (!cheapest) return undefined;

  // Without costs: "ignored", only the cheapest bikes would count.
  const holding = async (mode: "brave" | "cautious", given: Choices): Promise<string[]> =>
    picks(await session.consequences({ mode, assume: assumptions(given), costs: "ignored", rows: true }));
  const available = new Set(await holding("brave", choices));
  // A choice must not rule out its own alternatives, so its group is asked about without it.
  for (const group of catalogue.filter(({ id }) => choices.has(id))) {
    const possible = await holding("brave", new Map([...choices].filter(([id]) => id !== group.id)));
    for (const { id } of group.options) if (possible.includes(id)) available.add(id);
  }
  return {
    available,
    certain: new Set(await holding("cautious", choices)),
    cheapest: new Set(picks(cheapest)),
    price: cheapest.cost[0]?.weight ?? 0,
  };
}

/** Why an option cannot be chosen. */
export async function obstacle(session: Shop, choices: Choices, group: string, option: string): Promise<Obstacle> {
  const clash = await session.whyUnsatisfiable({ assume: assumptions(new Map(choices).set(group, option)) });
  return {
    choices: [...choices.values()].filter((id) => clash.assumptions.includes(`pick(${id})`)),
    reasons: [...new Set(clash.instances.flatMap(sentence))],
  };
}

/** The choices with this option, and without those that stand in its way. The latest are the first to be kept. */
export async function insist(session: Shop, choices: Choices, group: string, option: string): Promise<Choices> {
  const kept = new Map([[group, option]]);
  for (const [other, choice] of [...choices].reverse()) {
    if (other === group) continue;
    const { models } = await session.solve({ assume: assumptions(new Map(kept).set(other, choice)), costs: "ignored" });
    if (models.length > 0) kept.set(other, choice);
  }
  return new Map([...kept].reverse());
}

function assumptions(choices: Choices) {
  return [...choices.values()].map((id) => ({ name: "pick", args: [{ name: id }] }) as const);
}

/** The rules take any term for an option, and were given constants. */
function picks({ rows }: { rows: Rows }): string[] {
  return rows.pick.map(([option]) => (option as { name: string }).name);
}

/** The "%!" line above an instance's statement, if it has one, with the instance's values filled in. */
function sentence({ at, bindings }: Instance): string[] {
  const above = rules.text.split("\n")[at.line - 2] ?? "";
  if (!above.startsWith("%! ")) return [];
  const text = above
    .slice(3)
    .trim()
    .replaceAll(/\{(\w+)\}/g, (_, variable: string, offset: number) => {
      const value = bindings[variable] ?? "";
      const name = options.get(value)?.name ?? Number(value).toLocaleString("en");
      return offset === 0 ? name : name.toLowerCase();
    });
  return [text];
}
