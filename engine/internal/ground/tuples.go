package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// tupleSet collects tuples, each with the conditions under which it counts.
type tupleSet struct {
	// byArity finds a tuple: the word of a row is its index in tuples.
	byArity    []relation.Table
	tuples     []tuple
	conditions []condition
	literals   []literal
	budget     *budget.Budget
}

type tuple struct {
	// first and second are the tuple's leading terms, or term.None.
	first, second term.ID
	// latest is the index of its last condition, or certain.
	latest int32
}

// certain marks a tuple that has a condition of facts alone, and ends a chain of conditions.
const certain = -1

// condition is the conjunction literals[start:end].
type condition struct{ start, end, previous int32 }

// add enters the tuple that terms holds at the positions at, and returns its index.
func (s *tupleSet) add(terms []term.ID, at []int32, conjunction []literal) (index int, added bool) {
	table := s.table(len(at))
	row, added := table.Insert(terms, at)
	if added {
		t := tuple{latest: certain}
		if len(at) > 0 {
			t.first = terms[at[0]]
		}
		if len(at) > 1 {
			t.second = terms[at[1]]
		}
		table.SetWord(row, int32(len(s.tuples)))
		s.tuples = budget.Append(s.budget, s.tuples, t)
	}
	index = int(table.Word(row))
	switch t := &s.tuples[index]; {
	case len(conjunction) == 0:
		t.latest = certain
	case added || t.latest != certain && !slices.Equal(conjunction, s.conjunction(t.latest)):
		start := int32(len(s.literals))
		s.literals = append(budget.Grow(s.budget, s.literals, len(conjunction)), conjunction...)
		s.conditions = budget.Append(s.budget, s.conditions, condition{start, int32(len(s.literals)), t.latest})
		t.latest = int32(len(s.conditions) - 1)
	}
	return index, added
}

func (s *tupleSet) table(arity int) *relation.Table {
	for len(s.byArity) <= arity {
		s.byArity = append(s.byArity, relation.NewTable(len(s.byArity), s.budget))
	}
	return &s.byArity[arity]
}

func (s *tupleSet) conjunction(index int32) []literal {
	return s.literals[s.conditions[index].start:s.conditions[index].end]
}

// only returns the literal that is a tuple's whole condition, or 0 if it is more than that.
func (s *tupleSet) only(t tuple) literal {
	if c := s.conditions[t.latest]; c.previous == certain && c.end-c.start == 1 {
		return s.literals[c.start]
	}
	return 0
}

// alternatives returns a copy of a tuple's conditions.
func (s *tupleSet) alternatives(t tuple) [][]literal {
	var alternatives [][]literal
	for index := t.latest; index != certain; index = s.conditions[index].previous {
		alternatives = append(alternatives, slices.Clone(s.conjunction(index)))
	}
	return alternatives
}

func (s *tupleSet) clear() {
	for i := range s.byArity {
		s.byArity[i].Clear()
	}
	s.tuples, s.conditions, s.literals = s.tuples[:0], s.conditions[:0], s.literals[:0]
}

// literalOf returns a literal that holds when a tuple counts, or 0 if it always does.
func (b *builder) literalOf(s *tupleSet, t tuple) literal {
	if t.latest == certain {
		return 0
	}
	if l := s.only(t); l != 0 {
		return l
	}
	return b.any(s.alternatives(t))
}

// any returns a new atom that follows from each of the conjunctions.
func (b *builder) any(alternatives [][]literal) literal {
	atom := b.Program.NewAtom()
	for _, conjunction := range alternatives {
		b.addRule(atom, conjunction...)
	}
	return atom
}

// addTuple enters the match of an element's condition, and reports whether its tuple is new.
func (b *builder) addTuple(s *tupleSet, j *join.Join, at []int32) bool {
	b.machine.KeepTerms(j)
	var possible, added bool
	if b.premises, possible = b.appendBody(b.premises[:0], j); possible {
		_, added = s.add(j.Frame.Registers, at, b.premises)
	}
	return added
}
