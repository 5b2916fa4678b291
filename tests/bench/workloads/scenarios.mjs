// What an interactive app does at each step.
const rows = (n, row) => Array.from({ length: n }, (_, i) => row(i));

const scatter = (i, n) => ((Math.imul(i + 1, 2654435761) >>> 0) >>> 7) % n;

/** Roads both ways between the neighbours of a square. */
function grid(side) {
  const cells = rows(side * side, (i) => i);
  const east = cells.filter((i) => i % side < side - 1).map((i) => [i, i + 1]);
  const south = cells.slice(0, -side).map((i) => [i, i + side]);
  return [...east, ...south].flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]);
}

const policy = {
  program: `in(U,G) :- member(U,G). in(U,H) :- in(U,G), parent(G,H).
    may(U,D) :- in(U,G), grant(G,D), not banned(U,D), not frozen(D). mine(U,D) :- may(U,D), U < 20.
    #defined frozen/1. #show mine/2.`,
  facts: {
    member: rows(40_000, (i) => [i, 500 + (i % 500)]),
    parent: rows(998, (i) => [i + 2, (i + 2) >> 1]),
    grant: rows(1000, (i) => [i, i * 3]),
    banned: rows(1000, (i) => [i * 7, 3]),
  },
};

const orders = {
  order: rows(30_000, (i) => [i, i % 3000]),
  line: rows(150_000, (i) => [i % 30_000, i, i % 97]),
};
const editLine = (i) => ({ remove: { line: [[0, 0, i * 100]] }, add: { line: [[0, 0, i * 100 + 100]] } });

const rota = {
  program: `{ works(P,D,S) : free(P,D) } = N :- need(D,S,N).
    :- works(P,D,S), works(P,D,T), S < T. :- works(P,D,S), works(P,D+1,T), T < S - 5.
    :- works(P,D,_), sick(P,D). #defined sick/2. #show. #show P : free(P,0).`,
  facts: {
    need: rows(720, (i) => [i % 60, Math.floor(i / 60), 1]),
    free: rows(3600, (i) => [i % 60, Math.floor(i / 60)]),
  },
};

const network = {
  program: `{ open(X,Y) } :- road(X,Y). reach(0). reach(Y) :- reach(X), open(X,Y).
    :- goal(X), not reach(X). :- open(X,Y), open(Y,X). #show.`,
  facts: { road: grid(60), goal: [[3599], [59]] },
};

const sudoku = `n(0..15). { at(R,C,V) : n(V) } = 1 :- n(R), n(C).
  :- at(R,C,V), at(R,D,V), C < D. :- at(R,C,V), at(S,C,V), R < S.
  :- at(R,C,V), at(S,D,V), R/4 = S/4, C/4 = D/4, (R,C) < (S,D).`;
const clue = (i) => [i >> 4, i % 16, ((i >> 4) * 4 + (i >> 6) + (i % 16)) % 16];

// Step i makes a `change` of the given facts, sets a `source`, does an `assign`, or has something to `assume`.
// What a program shows must not depend on which answer set is found.
export const scenarios = {
  "assume a cell of a 16 by 16 sudoku": {
    program: `${sudoku}
      :- n(R), n(C), R > 0, not at(R,C,(R*4+R/4+C)\\16). #show. #show V : at(0,0,V).`,
    assume: (i) => [`at(0,${i},${i})`],
  },
  "choose from a large catalogue": {
    program: `uses(P,Q) :- part(P,Q). uses(P,R) :- uses(P,Q), part(Q,R).
      need(Q) :- want(P), uses(P,Q). #show need/1.`,
    facts: { part: rows(50_000, (i) => [i + 2, (i + 2) >> 1]) },
    change: (i) => ({ add: { want: [[40_000 + i]] }, remove: { want: [[39_999 + i]] } }),
  },
  "add an edge to a closure": {
    program: "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z). far(Y) :- path(0,Y), Y > 1990. #show far/1.",
    facts: { edge: rows(2000, (i) => [i, i + 1]) },
    change: (i) => ({ add: { edge: [[2000 + i, 2001 + i]] } }),
  },
  "remove an edge from a closure": {
    program: "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z). far(Y) :- path(0,Y), Y > 900. #show far/1.",
    facts: { edge: rows(1000, (i) => [i, i + 1]) },
    change: (i) => ({ remove: { edge: [[999 - i, 1000 - i]] } }),
  },
  "close a road of a grid": {
    program: `reach(0). reach(Y) :- reach(X), road(X,Y). cut(X) :- road(X,_), not reach(X). #show cut/1.`,
    facts: { road: grid(200) },
    change: (i) => ({ remove: { road: [[i * i * 101, i * i * 101 + 1]] } }),
  },
  "close a road under all pairs": {
    program: `path(X,Y) :- road(X,Y). path(X,Z) :- path(X,Y), road(Y,Z). home(X) :- path(X,0), X < 9. #show home/1.`,
    facts: { road: grid(28) },
    change: (i) => ({ remove: { road: [[i * 51, i * 51 + 28]] } }),
  },
  "move a folder": {
    program: `below(X,Y) :- in(X,Y). below(X,Z) :- in(X,Y), below(Y,Z).
      size(D,N) :- in(D,_), N = #count { X : below(X,D) }. big(D,N) :- size(D,N), N > 20000. #show big/2.`,
    facts: { in: rows(60_000, (i) => [i + 2, (i + 2) >> 1]) },
    change: (i) => ({ remove: { in: [[4000 + i, (4000 + i) >> 1]] }, add: { in: [[4000 + i, 2500 + i]] } }),
  },
  "edit a statement under points-to": {
    program: `to(V,H) :- new(V,H). to(V,H) :- copy(V,W), to(W,H). to(V,H) :- load(V,B), to(B,G), holds(G,H).
      holds(G,H) :- store(B,W), to(B,G), to(W,H). first(H) :- to(0,H). #show first/1.`,
    facts: {
      new: rows(20_000, (i) => [i * 3, i]),
      copy: rows(50_000, (i) => [i, i - (i % 60) + scatter(i, 60)]),
      load: rows(4000, (i) => [i * 15, i * 15 + 3]),
      store: rows(4000, (i) => [i * 15 + 3, i * 15 + 7]),
    },
    change: (i) => ({ remove: { copy: [[i * 601, i * 601 - ((i * 601) % 60) + scatter(i * 601, 60)]] } }),
  },
  "move a meeting": {
    program: `clash(A,B) :- meeting(A,S,E), meeting(B,T,_), S <= T, T < E, A != B.
      early(A,B) :- clash(A,B), A < 5. #show early/2.`,
    facts: { meeting: rows(40_000, (i) => [i, i * 10, i * 10 + 45]) },
    change: (i) => ({
      remove: { meeting: [[i, i * 10, i * 10 + 45]] },
      add: { meeting: [[i, i * 7000, i * 7000 + 45]] },
    }),
  },
  "revoke a role in a policy with exceptions": {
    ...policy,
    change: (i) => ({ remove: { member: [[i, 500 + i]] }, add: { banned: [[19, 3 * (1 << (i % 4))]] } }),
  },
  "fill and empty a predicate": {
    ...policy,
    change: (i) => ({ [i % 2 ? "remove" : "add"]: { frozen: [[1500]] } }),
  },
  "replace a rule of a policy": {
    ...policy,
    source: (i) => ["report.lp", `peer(U) :- in(U,${600 + i}), U < 2000. #show peer/1.`],
  },
  "edit a line under sums and maxima": {
    program: `total(O,S) :- order(O,_), S = #sum { P,L : line(O,L,P) }.
      most(C,M) :- order(_,C), M = #max { S : order(O,C), total(O,S) }. top(M) :- most(0,M). #show top/1.`,
    facts: orders,
    change: editLine,
  },
  "edit a line under one sum": {
    program: "total(S) :- S = #sum { P,L : line(_,L,P) }. #show total/1.",
    facts: orders,
    change: editLine,
  },
  "switch one of many externals": {
    program: "#external on(X) : item(X). lit(X) :- on(X), X < 50. #show lit/1.",
    facts: { item: rows(50_000, (i) => [i]) },
    assign: (i) => [`on(${i})`, true],
  },
  "take a day off in a rota": {
    ...rota,
    change: (i) => ({
      remove: {
        free: [
          [i, 0],
          [i + 1, 3 * i + 1],
        ],
      },
    }),
  },
  "call in sick in a rota": { ...rota, change: (i) => ({ add: { sick: rows(3, (day) => [i, i + day]) } }) },
  "hire a stand-in for a rota": { ...rota, change: (i) => ({ add: { free: rows(3, (day) => [60 + i, i + day]) } }) },
  "raise the need of a shift": {
    ...rota,
    change: (i) => ({ remove: { need: [[i, 3, 1]] }, add: { need: [[i, 3, 2]] } }),
  },
  "edit a constraint of a rota": {
    ...rota,
    source: (i) => ["wishes.lp", `:- works(${i},D,S), S > 8.`],
  },
  "move an edge of a colouring": {
    program: `{ colour(X,1..8) } = 1 :- node(X). :- edge(X,Y), colour(X,C), colour(Y,C). #show.`,
    facts: { node: rows(5000, (i) => [i]), edge: rows(25_000, (i) => [i % 5000, (i + 1 + scatter(i, 4999)) % 5000]) },
    change: (i) => ({ remove: { edge: [[i, (i + 1 + scatter(i, 4999)) % 5000]] }, add: { edge: [[i, i + 77]] } }),
  },
  "rub out a clue of a sudoku": {
    program: `${sudoku} at(R,C,V) :- clue(R,C,V). #show.`,
    facts: { clue: rows(128, (i) => clue(i * 2)) },
    change: (i) => ({ remove: { clue: [clue(i * 14)] } }),
  },
  "close a road under guessed reach": {
    ...network,
    change: (i) => ({ remove: { road: [[i * 61, i * 61 + 1]] } }),
  },
  "build a road under guessed reach": {
    ...network,
    change: (i) => ({ add: { road: [[i * 61, i * 61 + 122]] } }),
  },
  "move a wall under a plan": {
    program: `time(0..39). at(0,0). { go(X,Y,T) : road(X,Y), not wall(Y) } 1 :- at(X,T), time(T).
      at(Y,T+1) :- at(X,T), go(X,Y,T). there :- at(X,_), goal(X). :- not there. #show.`,
    facts: { road: grid(20), goal: [[315]], wall: [[21]] },
    change: (i) => ({ remove: { wall: [[21 + i * 11]] }, add: { wall: [[32 + i * 11]] } }),
  },
  "change a price under an optimum": {
    program: `{ buy(I,S) : price(I,S,_) } = 1 :- item(I). :~ buy(I,S), price(I,S,P). [P,I] #show.`,
    facts: { item: rows(40, (i) => [i]), price: rows(800, (i) => [i % 40, Math.floor(i / 40), 1 + scatter(i, 9)]) },
    change: (i) => ({ remove: { price: [[i, 0, 1 + scatter(i, 9)]] }, add: { price: [[i, 0, 10]] } }),
  },
};
