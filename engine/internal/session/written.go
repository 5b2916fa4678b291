package session

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
	"herbrand/engine/internal/why"
)

// written is what explanations keep of a session, so that the next costs only what its reason costs.
type written struct {
	// rules are those of a program with some number of steps and predicates.
	rules             *why.Rules
	program           *program.Program
	steps, predicates int
	// rows are those of a version of the state.
	rows    *writtenRows
	version int
}

type writtenRows struct {
	why.Indexes
	// stepwise is a grounding of which ends has, for each step but the last, how many atoms each predicate then had.
	stepwise *Grounding
	ends     [][]int
}

// Explain explains an atom or a shown term of an answer set of the grounding.
func (s *Session) Explain(c *call.Call, answerSet why.AnswerSet, asked term.ID) []why.Reason {
	// A limit may leave these half made, so the session has them back only at the end.
	w, g := s.written, s.grounding
	s.written = written{}
	if w.program != s.program || w.steps != len(g.Steps) || w.predicates != len(g.Top().Predicates) {
		w = written{rules: why.NewRules(s.stepsAsWritten(c), c.Budget), program: s.program, steps: len(g.Steps), predicates: len(g.Top().Predicates)}
	}
	if w.rows == nil || w.version != s.version {
		w.rows, w.version = new(writtenRows), s.version
	}
	reasons := why.Atom(s.explained(c, g, w.rows), w.rules, &w.rows.Indexes, answerSet, asked)
	s.written = w
	return reasons
}

// Explained returns a grounding of the session's text as the package why reads it.
func (s *Session) Explained(c *call.Call, g *Grounding) why.Grounding {
	return s.explained(c, g, new(writtenRows))
}

func (s *Session) explained(c *call.Call, g *Grounding, rows *writtenRows) why.Grounding {
	explained := why.Grounding{Symbols: g.Symbols, Integers: g.Program.Integers, Call: c.Functions.Caller(s.program.Terms), Files: c.Files, Budget: c.Budget}
	explained.IsDead = func(atom propositional.Literal) bool { return g.IsDead(atom, c.Budget) }
	explained.Given = func(predicate term.Symbol) ([]term.ID, int) {
		for _, facts := range s.givenFactsOf(c, predicate) {
			if facts.Symbol == predicate {
				return facts.Args, facts.Count
			}
		}
		return nil, 0
	}
	if len(s.extensions) > 0 {
		explained.StepOf = func(predicate term.Symbol, args []term.ID) int {
			// A grounding does not keep that, so it is done again.
			if rows.stepwise == nil {
				rows.stepwise = s.GroundAsWritten(c, rows.noteEnds)
			}
			return rows.stepOf(predicate, args, c.Budget)
		}
	}
	return explained
}

func (w *writtenRows) noteEnds(_ *core.Program, below *Grounding) {
	if len(below.Steps) == 0 {
		return
	}
	var lengths []int
	for _, e := range below.Symbols.Extensions {
		lengths = append(lengths, e.Len)
	}
	w.ends = append(w.ends, lengths)
}

// stepOf returns the step that first had an atom.
func (w *writtenRows) stepOf(predicate term.Symbol, args []term.ID, b *budget.Budget) int {
	index := w.stepwise.Top().Lookup(predicate).Index
	row := w.stepwise.Symbols.Extensions[index].Find(args, term.Positions(len(args)))
	// Rows only ever come, so the steps that have one are the last ones.
	step, _ := slices.BinarySearchFunc(w.ends, row, func(lengths []int, row int) int {
		if b.Spend(1); index < len(lengths) && row < lengths[index] {
			return 1
		}
		return -1
	})
	return step
}

// stepsAsWritten lowers the steps once more, without the given facts. Other calls keep no place for
// a fact of the text, and rewrite rules past recognition, since that is faster.
func (s *Session) stepsAsWritten(c *call.Call) (steps []*core.Program) {
	var predicates []*syntax.Facts
	for _, p := range s.grounding.Top().Predicates {
		if !p.Auxiliary {
			predicates = append(predicates, &syntax.Facts{Symbol: p.Symbol})
		}
	}
	s.eachStepAsWritten(c, predicates, new(diag.Log), func(step *core.Program) *core.Program {
		steps = append(steps, step)
		return step
	})
	return steps
}

// GroundAsWritten returns a new grounding of the steps as they are written. Edit gets each before it is grounded, with the grounding so far.
func (s *Session) GroundAsWritten(c *call.Call, edit func(step *core.Program, below *Grounding)) *Grounding {
	// The call has the warnings already.
	g, unread := &Grounding{}, new(diag.Log)
	c.Enter(call.Grounding)
	s.eachStepAsWritten(c, s.factsToLower(c), unread, func(rules *core.Program) *core.Program {
		if edit(rules, g); g.Grounder != nil {
			g.push(c, rules)
		} else {
			g.Steps = []program.Step{program.Schedule(rules, nil, c.Budget)}
			g.Grounder = ground.New(g.Top().Program, g.Top().Order, c.Budget, unread)
			g.Retain, g.Hooks, g.Laziness = true, s.hooks(c, g), s.laziness()
			g.Laziness.Mode = min(g.Laziness.Mode, ground.LazyAuto)
			g.Run(nil)
		}
		return g.Top().Program
	})
	c.Enter(call.Solving)
	return g
}

// eachStepAsWritten lowers the steps. Visit returns the program on top of which the next one goes.
func (s *Session) eachStepAsWritten(c *call.Call, facts []*syntax.Facts, log *diag.Log, visit func(*core.Program) *core.Program) {
	base, parts := s.text.AsWritten(c, s.program, facts, log)
	top := visit(base)
	for _, extension := range s.extensions {
		top = visit(parts.Step(top, s.program.Reader(c).Parts(extension), log))
	}
	c.Budget.Blame = diag.Span{}
}

func (s *Session) factsToLower(c *call.Call) (all []*syntax.Facts) {
	p := s.program
	if !s.lasting {
		return s.facts.Intern("facts", p.Terms, p.DLV, c.Budget)
	}
	for _, predicate := range s.grounding.Top().Predicates {
		if facts := p.Given.Kept(predicate.Symbol); facts != nil {
			all = append(all, facts)
		}
	}
	return all
}

// givenFactsOf returns the given facts of a predicate, and maybe those of its other arities.
func (s *Session) givenFactsOf(c *call.Call, predicate term.Symbol) []*syntax.Facts {
	p, name := s.program, value.TableName(predicate)
	if s.lasting {
		if facts := p.Given.Kept(predicate); facts != nil {
			return []*syntax.Facts{facts}
		}
		return nil
	}
	rows, stream := s.facts.Held[name], s.facts.Streams[name]
	if rows == nil && stream == nil {
		return nil
	}
	table := value.Tables{Held: map[string][][]value.Term{name: rows}, Streams: map[string]value.Rows{name: stream}}
	return table.Intern("facts", p.Terms, p.DLV, c.Budget)
}
