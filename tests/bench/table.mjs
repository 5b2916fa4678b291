// Prints a Markdown table a row at a time, since rows are slow to come.

const WIDTH = 24;

export const whole = (value) => Math.round(value).toLocaleString("en");
export const tenths = (value) => value.toFixed(1);
export const hundredths = (value) => value.toFixed(2);
export const times = (value) => `${value.toFixed(2)}×`;

/**
 * A column is {title, value(row), format, prefix(row), mean}. A value that is missing prints as a dash, and is
 * left out of the geometric mean that closes the columns with `mean`. Where rows come with the samples that they
 * sum up, the worst tenth of those follows the mean.
 */
export function openTable(title, firstTitle, columns) {
  const print = (first, cells) => {
    const padded = cells.map((cell, i) => cell.padStart(columns[i].title.length));
    console.log(`| ${[first.padEnd(WIDTH), ...padded].join(" | ")} |`);
  };
  const cell = (column, value) => (Number.isFinite(value) ? column.format(value) : "–");
  const rows = [];
  const samples = [];
  const notes = [];
  console.log(`\n## ${title}\n`);
  print(
    firstTitle,
    columns.map((column) => column.title),
  );
  print(
    "-".repeat(WIDTH),
    columns.map((column) => ":".padStart(column.title.length, "-")),
  );
  return {
    add(name, row, ofRow = []) {
      rows.push(row);
      samples.push(...ofRow);
      print(
        name,
        columns.map((column) => (column.prefix?.(row) ?? "") + cell(column, column.value(row))),
      );
    },
    note: (text) => notes.push(`- ${text}`),
    close() {
      const closeWith = (label, valuesOf) =>
        print(
          label,
          columns.map((column) => (column.mean ? cell(column, geometricMean(valuesOf(column))) : "")),
        );
      if (columns.some((column) => column.mean)) {
        closeWith("Geometric mean", (column) => rows.map(column.value));
        if (samples.length > 0) closeWith("Worst tenth", (column) => worstTenth(samples.map(column.value)));
      }
      if (notes.length > 0) console.log(`\n${notes.join("\n")}`);
    },
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function worstTenth(speeds) {
  const known = speeds.filter(Number.isFinite).sort((a, b) => a - b);
  return known.slice(0, Math.ceil(known.length / 10));
}

export function geometricMean(values) {
  const logs = values.filter(Number.isFinite).map(Math.log);
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}
