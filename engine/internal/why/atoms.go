package why

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// explainer holds the rules and one answer set. It prepares a predicate or a rule when it is first needed.
type explainer struct {
	Grounding
	// program has the predicates of all steps.
	program   *core.Program
	terms     *term.Store
	answerSet *AnswerSet
	evaluator *evaluate.Evaluator
	writer

	predicates []predicate
	shown      predicate
	// tallies has what the aggregates come to, and constraints the theory atom of each ground atom that is one.
	tallies     map[tallied]*tallies
	constraints map[propositional.Literal]*propositional.Constraint
	// stamp tells one visit to the atoms from the next.
	stamp int32
	deriver

	scratch []term.ID
	lastKey key
}

// predicate is a definition with its atoms.
type predicate struct {
	*definition
	// rows is nil if grounding has not met the predicate.
	rows *rows
	// met has a row for each of atoms.
	met   relation.Table
	atoms []*atom
}

// atom is a ground atom that an explanation has come across.
type atom struct {
	predicate *predicate
	row       int32
	holds     bool
	visit     int32
	// reason is the atom's place in the result, plus one.
	reason int32
	derivation
}

func (a *atom) args() []term.ID { return a.predicate.met.Tuple(int(a.row)) }

func newExplainer(g Grounding, rules *Rules, indexes *Indexes, answerSet AnswerSet) *explainer {
	program := rules.program
	x := &explainer{
		Grounding: g, program: program, terms: program.Terms, answerSet: &answerSet, writer: newWriter(program, g.Symbols),
		predicates: budget.Make[predicate](g.Budget, len(rules.definitions)), shown: predicate{definition: &rules.shown},
		tallies: map[tallied]*tallies{},
	}
	// Grounding has given the warnings.
	x.evaluator = evaluate.New(program, g.Budget, new(diag.Log))
	x.evaluator.Call = g.Call
	for i := range rules.definitions {
		x.predicates[i].definition = &rules.definitions[i]
	}
	twins := theoryTwins(program)
	for _, e := range g.Symbols.Extensions {
		p := program.Lookup(e.Predicate.Symbol)
		if isTheoryInBody(e.Predicate) {
			p = twins.next(e.Predicate)
		}
		if p != nil {
			x.predicates[p.Index].rows = indexes.rowsOf(e)
		}
	}
	return x
}

func (x *explainer) predicateOf(l *core.Literal) *predicate { return &x.predicates[l.Predicate.Index] }

// numberOf returns the number of an atom, or symbol.Fact, and whether grounding met it.
func (x *explainer) numberOf(p *predicate, args []term.ID) (propositional.Literal, bool) {
	if p.rows == nil {
		return 0, false
	}
	number, met := p.rows.extension.Number(args)
	// Finding that out takes a pass over the ground program, which a true atom can do without.
	return number, met && (x.answerSet.has(number) || !x.IsDead(number))
}

func (x *explainer) atom(p *predicate, args []term.ID) *atom {
	if p.atoms == nil {
		p.met = relation.NewTable(p.Arity, x.Budget)
	}
	row, added := p.met.Insert(args, term.Positions(len(args)))
	if added {
		number, met := x.numberOf(p, args)
		p.atoms = budget.Append(x.Budget, p.atoms, &atom{predicate: p, row: int32(row), holds: met && x.answerSet.has(number)})
	}
	return p.atoms[row]
}

// subject returns what is asked about. A term is taken for an atom, unless only a #show accounts for it.
func (x *explainer) subject(asked term.ID) *atom {
	shown := x.atom(&x.shown, []term.ID{asked})
	shown.holds = slices.ContainsFunc(x.Symbols.ShownTerms, func(t symbol.ShownTerm) bool { return t.Term == asked && x.answerSet.has(t.Condition) })
	if kind := x.terms.Kind(asked); kind == term.KindConstant || kind == term.KindFunction {
		args := x.terms.Args(asked)
		if p := x.program.Lookup(term.Symbol{Name: x.terms.Name(asked), Arity: len(args), Negated: x.terms.TableOf(asked).Negated}); p != nil {
			if a := x.atom(&x.predicates[p.Index], args); a.holds || a.predicate.isDefined() && !shown.holds {
				return a
			}
		}
	}
	return shown
}

func (p *predicate) isDefined() bool { return p.hasRules || p.rows != nil && p.rows.Len > 0 }
