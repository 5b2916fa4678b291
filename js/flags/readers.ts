// The kinds of value that Herbrand's own flags take.

export interface Reader<Value> {
  /** What a right value is, in words that follow "needs". */
  expects: string;
  parse(text: string): Value | undefined;
}

export const upTo = (most: number): Reader<number> => ({
  expects: `an integer from 0 to ${most}`,
  parse: (text) => (/^\d+$/.test(text) && Number(text) <= most ? Number(text) : undefined),
});

/** The module counts in 32 bits. */
export const count = upTo(2 ** 31 - 1);

/** A positive number, as a whole number of a unit that is `factor` times smaller. */
export const amount = (factor: number): Reader<number> => ({
  expects: "a positive number",
  parse: (text) => (/^\d*\.?\d+$/.test(text) && Number(text) > 0 ? Math.ceil(Number(text) * factor) : undefined),
});

export const oneOf = <const Word extends string>(...words: Word[]): Reader<Word> => ({
  expects: `one of ${words.join(", ")}`,
  parse: (text) => words.find((word) => word === text),
});

export const range: Reader<[number, number]> = {
  expects: "two integers, the lesser first, as in -5..100",
  parse(text) {
    const [, min = Number.NaN, max = Number.NaN] = /^(-?\d+)\.\.(-?\d+)$/.exec(text)?.map(Number) ?? [];
    return Number.isSafeInteger(min) && Number.isSafeInteger(max) && min <= max ? [min, max] : undefined;
  },
};

export const names: Reader<string[]> = {
  expects: "names with commas between them",
  parse: (text) => text.split(",").map((name) => name.trim()),
};
