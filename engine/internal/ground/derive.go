package ground

import (
	"strconv"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// unknown stands for any literal that is neither true nor false while probing.
const unknown literal = 1

// fits reports whether a rule may derive these terms. Above maxNesting or maxList they are cut; above the limit, an error.
func (b *builder) fits(r *rule, terms []term.ID, at []int32) bool {
	if !b.eval.IsCut(terms, at) {
		if b.budget.Depth > 0 && b.eval.LevelOf(terms, at) > b.budget.Depth {
			b.budget.Exceed(budget.Depth)
		}
		return true
	}
	if !r.cut {
		r.cut, b.Truncated = true, true
		what, option := "a term nested deeper than "+strconv.Itoa(b.source.MaxNesting), "maxNesting"
		if !b.eval.AboveMaxNesting(terms, at) {
			what, option = "a list longer than "+strconv.Itoa(*b.source.MaxList), "maxList"
		}
		b.log.Warn(diag.Truncated, r.Span, "this would derive "+what+", so the result is truncated", "raise "+option+" to get more")
	}
	return false
}

// appendBody appends what is left of a match once its facts are gone. It reports false
// if a literal has turned out false since it was matched.
func (b *builder) appendBody(body []literal, j *join.Join) ([]literal, bool) {
	for _, s := range j.Contributors {
		l := s.Ground
		if l == join.Undecided {
			if s.Op != plan.Negative {
				body = append(body, s.Conjunction...)
				continue
			}
			var possible bool
			if l, possible = b.resolveNegative(s, j.Frame.Registers); !possible {
				return body, false
			}
		}
		if l != symbol.Fact {
			body = append(body, l)
		}
	}
	return body, true
}

// resolveNegative numbers the atom of a literal under "not" that its own component may still derive.
func (b *builder) resolveNegative(s *join.Step, registers []term.ID) (l literal, possible bool) {
	e, once := s.Extension, s.Literal.Sign == lang.Not
	row := e.Find(registers, s.In)
	switch {
	case row != relation.Missing && e.Word(row) == symbol.Fact:
		return symbol.Fact, !once
	case b.probing:
		return unknown, true
	case row != relation.Missing:
		l = literal(e.Word(row))
	default:
		row, added := e.Awaited.Insert(registers, s.In)
		if added {
			e.Awaited.SetWord(row, int32(b.Program.NewAtom()))
			b.Symbols.Name(literal(e.Awaited.Word(row)), e, row, true)
		}
		l = literal(e.Awaited.Word(row))
	}
	if once {
		return -l, true
	}
	return b.notNot(l), true
}

// notNot returns a literal that holds with the atom, and gives it no support.
func (b *builder) notNot(atom literal) literal {
	negation := b.negations[atom]
	if negation == 0 {
		if negation = b.define([]literal{-atom}); b.negations == nil {
			b.negations = map[literal]literal{}
		}
		b.negations[atom] = negation
	}
	return -negation
}

// define returns a new atom that follows from body.
func (b *builder) define(body []literal) literal {
	atom := b.Program.NewAtom()
	b.addRule(atom, body...)
	return atom
}

func (b *builder) addRule(head literal, body ...literal) { b.Program.Add([]literal{head}, body) }

// all returns one literal for a conjunction that is not empty.
func (b *builder) all(conjunction []literal) literal {
	if len(conjunction) == 1 {
		return conjunction[0]
	}
	return b.define(conjunction)
}

func awaitedNumber(atom atomRef, terms []term.ID) literal {
	if row := atom.Awaited.Find(terms, atom.at); row != relation.Missing {
		return literal(atom.Awaited.Word(row))
	}
	return 0
}

func (b *builder) addFact(atom atomRef, terms []term.ID) {
	row, added := atom.Insert(terms, atom.at)
	number := literal(atom.Word(row))
	switch {
	case added:
		b.Atoms++
		if atom.Awaited.Len > 0 {
			number = awaitedNumber(atom, terms)
		}
	case number == symbol.Fact:
		return
	default:
		atom.SetWord(row, symbol.Fact)
		atom.Guesses--
	}
	if number == 0 {
		b.Facts++
	} else {
		// Rules that were written earlier know the atom by its number.
		b.addRule(number)
	}
}

// addFacts adds facts to an extension that has nothing else.
func (b *builder) addFacts(e *symbol.Extension, tuples []term.ID, count int) {
	before := e.Len
	e.InsertAll(tuples, count)
	b.Atoms, b.Facts = b.Atoms+e.Len-before, b.Facts+e.Len-before
	b.attendIfDue()
}

// addPossible notes that an atom may be derived, and returns its number, or symbol.Fact.
func (b *builder) addPossible(atom atomRef, terms []term.ID) literal {
	row, added := atom.Insert(terms, atom.at)
	if !added {
		return literal(atom.Word(row))
	}
	b.Atoms++
	atom.Guesses++
	var number literal
	if atom.Awaited.Len > 0 {
		number = awaitedNumber(atom, terms)
	}
	if number == 0 {
		number = b.Program.NewAtom()
		b.Symbols.Name(number, atom.Extension, row, false)
	}
	atom.SetWord(row, int32(number))
	return number
}

func isFact(atom atomRef, terms []term.ID) bool {
	if atom.Len == atom.Guesses {
		return false
	}
	row := atom.Find(terms, atom.at)
	return row != relation.Missing && atom.Word(row) == symbol.Fact
}
