// Kinds of search problem. Each makes an instance from a Random.

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const facts = (name, rows) => rows.map((row) => `${name}(${row}).`).join("\n");
/** So many different numbers from 1 to `most`. */
const some = (count, most, random) => random.shuffled(upTo(most)).slice(0, count);
const pairs = (count, most, random) => upTo(count).map(() => some(2, most, random));

export const families = {
  colouring: (random) => `${facts("edge", pairs(760, 180, random))}
    { colour(N,1..4) } = 1 :- N = 1..180.
    :- edge(M,N), colour(M,C), colour(N,C).`,

  clauses(random) {
    const clause = () => some(3, 200, random).map((atom) => `${random.pick(["", "not "])}x(${atom})`);
    const clauses = upTo(852).map(() => `:- ${clause()}.`);
    return `{ x(1..200) }. ${clauses.join("\n")}`;
  },

  "round trip"(random) {
    const tour = some(2000, 2000, random);
    const chords = upTo(4000).map(() => [random.int(1, 2000), random.int(1, 2000)]);
    return `${facts("arc", [...tour.map((node, i) => [node, tour.at(i - 1)]), ...chords])}
      { next(M,N) : arc(M,N) } = 1 :- M = 1..2000.
      { next(M,N) : arc(M,N) } = 1 :- N = 1..2000.
      reached(1). reached(N) :- reached(M), next(M,N).
      :- N = 1..2000, not reached(N).`;
  },

  "latin square"(random) {
    const cells = upTo(33).flatMap((row) => upTo(33).map((column) => [row, column, ((row + column) % 33) + 1]));
    return `${facts("at", random.shuffled(cells).slice(0, 630))}
      n(1..33).
      { at(R,C,V) : n(V) } = 1 :- n(R), n(C).
      :- n(R), n(V), not { at(R,C,V) } = 1.
      :- n(C), n(V), not { at(R,C,V) } = 1.`;
  },

  blocks(random) {
    const towers = () =>
      some(14, 14, random).map((block, i, order) => [block, i === 0 || random.chance(0.2) ? "table" : order[i - 1]]);
    return `#include <incmode>.
      ${facts("first", towers())}
      ${facts("goal", towers())}
      block(1..14). place(table; 1..14).
      on(B,P,0) :- first(B,P).
      #program step(t).
      { move(B,P,t) : block(B), place(P), B != P } = 1.
      moved(B,t) :- move(B,_,t).
      covered(P,t) :- on(_,P,t-1), block(P).
      :- moved(B,t), covered(B,t).
      :- move(_,P,t), covered(P,t).
      on(B,P,t) :- move(B,P,t).
      on(B,P,t) :- on(B,P,t-1), not moved(B,t).
      #program check(t).
      :- query(t), goal(B,P), not on(B,P,t).`;
  },

  robots(random) {
    const places = () => some(28, 36, random).map((cell, robot) => [robot, `(${cell % 6},${Math.ceil(cell / 6) - 1})`]);
    return `#include <incmode>.
      ${facts("first", places())}
      ${facts("goal", places())}
      cell((0..5,0..5)).
      near((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U| + |Y-V| <= 1.
      at(R,C,0) :- first(R,C).
      #program step(t).
      { at(R,D,t) : near(C,D) } = 1 :- at(R,C,t-1).
      :- cell(C), 2 { at(R,C,t) }.
      crosses(C,D,t) :- at(R,C,t-1), at(R,D,t), near(C,D), C != D.
      :- crosses(C,D,t), crosses(D,C,t).
      #program check(t).
      :- query(t), goal(R,C), not at(R,C,t).`;
  },

  "set cover"(random) {
    const prices = upTo(52).map((set) => [set, random.int(1, 20)]);
    const covers = upTo(90).flatMap((item) => some(4, 52, random).map((set) => [set, item]));
    return `${facts("price", prices)}
      ${facts("covers", covers)}
      { buy(S) } :- price(S,_).
      :- covers(_,I), not buy(S) : covers(S,I).
      :~ buy(S), price(S,P). [P,S]`;
  },

  timetable(random) {
    const dislikes = upTo(90).map(() => [random.int(1, 30), random.int(1, 6), random.int(1, 4)]);
    return `${facts("clash", pairs(115, 30, random))}
      ${facts("dislikes", dislikes)}
      { slot(C,1..6) } = 1 :- C = 1..30.
      :- S = 1..6, 7 { slot(C,S) }.
      :- clash(C,D), slot(C,S), slot(D,S).
      :~ slot(C,S), dislikes(C,S,W). [W,C,S]
      :~ clash(C,D), slot(C,S), slot(D,S+1). [1,C,D]`;
  },
};
