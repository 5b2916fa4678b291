export type Fields = Record<string, unknown>;
/** A test for each field of an object. */
export type Shape<Value> = Record<keyof Value, (value: unknown) => boolean>;

export const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
export const isString = (value: unknown): boolean => typeof value === "string";
export const isStringOrNull = (value: unknown): boolean => value === null || isString(value);

/** No other field is allowed: one that was passed over would be lost at the next save. */
export function hasShape<Value>(value: unknown, shape: Shape<Value>): value is Value {
  if (typeof value !== "object" || value === null) return false;
  const found = new Map(Object.entries(value));
  const expected = Object.entries<(value: unknown) => boolean>(shape);
  return found.size === expected.length && expected.every(([name, isValid]) => isValid(found.get(name)));
}

export function parseObject(json: string): Fields {
  try {
    return { ...JSON.parse(json) };
  } catch {
    throw damaged();
  }
}

export function damaged(): Error {
  return new Error("it is damaged or cut short");
}
