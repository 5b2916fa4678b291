import type { Delivery } from "../src/exchange.js";
import type { ModelHeader } from "../src/protocol.js";
import { decodeModels } from "../src/results.js";
import type { Model } from "../src/types.js";

/** An answer set or a set of consequences, with all that the engine says of it. */
export type Found = Omit<ModelHeader, keyof Model> & Model;

export function foundIn(delivery: Delivery): Found[] {
  if (delivery.type !== "models" && delivery.type !== "improved") return [];
  return decodeModels(delivery.models, delivery.data).map((model, i) => ({ ...delivery.models[i], ...model }));
}
