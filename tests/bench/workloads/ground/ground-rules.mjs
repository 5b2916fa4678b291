// Rules without variables, as other tools write them: the cost of each statement.
export default function groundRules(count = 30_000) {
  const atoms = Math.round(count / 4);
  const atom = (i, factor) => (i * factor + (i >> 2)) % atoms;
  const lines = [];
  for (let i = 0; i < count; i++) {
    const [a, b, c] = [atom(i, 7919), atom(i, 104_729), atom(i, 31)];
    if (i < atoms) lines.push(`{x(${i})}.`);
    else if (i % 2) lines.push(`y(${a}) :- x(${b}), not y(${c}).`);
    else lines.push(`:- x(${a}), not x(${b}), y(${c}).`);
  }
  return lines.join("\n");
}
