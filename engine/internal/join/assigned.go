package join

import (
	"math"
	"slices"

	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// During the search a join may be confined to the atoms that have some truth values. It keeps its plan, indexes and
// windows, which cover all rows, and passes over the others. Where few rows are true, it walks only those.

// Truth is the value of a literal, numbered as the solver does.
type Truth = uint8

// The truth values.
const (
	Unassigned Truth = iota
	True
	False
)

// Assignment is a view of the solver's.
type Assignment struct {
	// Literals has for each atom, and for symbol.Fact, an index of Values. Its lowest bit negates it.
	Literals []uint32
	Values   []Truth
}

// Literal returns the index in Values of a ground literal.
func (a *Assignment) Literal(l literal) uint32 {
	return a.Literals[l.Atom()] ^ uint32(l)>>31
}

// Truths is a set of truth values.
type Truths uint8

// The sets that confine an atom.
const (
	OnlyTrue Truths = 1 << True
	NotFalse Truths = OnlyTrue | 1<<Unassigned
	Any      Truths = NotFalse | 1<<False
)

// Confinement says which rows an atom of a body may match.
type Confinement struct {
	// Rows from this one on count as missing.
	Rows int
	// Truths are those of the literal, with its sign.
	Truths Truths
	// TrueRows must be set if a positive atom is OnlyTrue.
	TrueRows *TrueRows
}

// confined is the state of an atom's step under a Confinement.
type confined struct {
	*Assignment
	truths Truths
	chains *chains
	// A generator follows links, or else searches its window, or else scans.
	links    []int32
	searches bool
}

func (c *confined) admits(l literal) bool { return c.truths>>c.Values[c.Literal(l)]&1 != 0 }

// Confine opens the atoms of a join for good, each under the confinement at its position in the body.
func (j *Join) Confine(a *Assignment, confinements []Confinement) {
	for _, s := range j.Atoms {
		if s.Op == plan.LookupNext {
			s.Index.KeepNewestFirst()
		}
	}
	j.OpenAll()
	for i := range j.steps {
		s := &j.steps[i]
		// The planner may have added an atom.
		if s.Position >= len(confinements) || s.Op != plan.Negative && !slices.Contains(j.Atoms, s) {
			continue
		}
		c := confinements[s.Position]
		if s.High = int64(c.Rows); c.Truths == Any && s.Op != plan.Negative {
			continue
		}
		if s.confined = (&confined{Assignment: a, truths: c.Truths}); !s.AdvancesGenerator() {
			s.Op = testConfined
			continue
		}
		if j.steps[i-1].Op, s.Op = startConfined, nextConfined; c.Truths == OnlyTrue {
			s.confined.chains = c.TrueRows.chainedBy(s.Index)
		}
	}
}

// admitsAtom looks up a confined atom whose arguments are known.
func (s *Step) admitsAtom(registers []term.ID) bool {
	row, sign := s.Extension.Find(registers, s.In), s.Literal.Sign
	if s.Ground = symbol.Fact; row == relation.Missing || int64(row) >= s.High {
		return sign == lang.Not
	}
	if s.Ground = literal(s.Extension.Word(row)); sign == lang.Not {
		if s.Ground == symbol.Fact {
			return false
		}
		s.Ground = -s.Ground
	}
	return s.confined.admits(s.Ground)
}

// fewTrueRows is the number up to which a walk along them is as quick as finding a window.
const fewTrueRows = 24

// startConfined starts the generator of a confined atom, whose second step is s, the cheapest way.
func (m *Machine) startConfined(s *Step, registers []term.ID) bool {
	c, key := s.confined, 0
	if s.Index != nil {
		if key = s.Index.Keys.Find(registers, s.In); key == relation.Missing {
			return false
		}
	}
	rows := math.MaxInt
	switch c.links, c.searches, s.cursor = nil, false, 0; {
	case c.chains != nil:
		if key >= len(c.chains.keys) || c.chains.keys[key].count == 0 {
			return false
		}
		c.links, s.cursor, rows = c.chains.next, int64(c.chains.keys[key].first), int(c.chains.keys[key].count)
	case s.Index != nil:
		c.links, s.cursor = s.Index.Next, int64(s.Index.Keys.Word(key))
	}
	if w := s.window; w != nil && w.pays && rows > fewTrueRows {
		m.budget.Spend(searchWork)
		if w.start(registers); c.chains == nil || w.size(registers) < rows {
			c.links, c.searches, s.cursor = nil, true, 0
		}
	}
	return true
}

// advanceConfined binds the next row that is admitted, if there is one, and counts the rows that it tried.
func (s *Step) advanceConfined(registers []term.ID) (tried int64, found bool) {
	c, cells, stride := s.confined, s.Extension.Cells, s.Extension.Stride
	if c.searches {
		for ; s.window.advance(s, registers); tried++ {
			if c.admits(s.Ground) {
				return tried + 1, true
			}
		}
		return tried, false
	}
	for cursor := s.cursor; ; {
		row := cursor
		if c.links != nil {
			if row--; cursor == 0 {
				return tried, false
			}
			cursor = int64(c.links[row])
		} else if cursor++; row >= s.High {
			return tried, false
		}
		if tried++; row < s.High && c.admits(literal(cells[int(row)*stride])) {
			matched := cells[int(row)*stride:]
			s.cursor, s.Ground = cursor, literal(matched[0])
			for _, move := range s.Moves {
				registers[move.To] = matched[move.From+1]
			}
			return tried, true
		}
	}
}
