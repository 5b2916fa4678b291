package ground

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// plainJoin stands in for the join of each rule of ground atoms alone. A ground input has millions
// of those, and planning one would take many times as long as looking up its atoms.
type plainJoin struct {
	join.Join
	rule rule
	// body is the one contributor, and negative the step that each literal under "not" takes in turn.
	body, negative join.Step
	// positions counts up from 0, since the head's terms lie in the registers one after another.
	positions []int32
}

func newPlainJoin(w *workspace) *plainJoin {
	p := &plainJoin{rule: rule{workspace: w}}
	p.Frame, p.Contributors, p.body.Ground = &p.rule.frame, []*join.Step{&p.body}, join.Undecided
	return p
}

// groundPlain grounds a rule that is plain.
func (w *workspace) groundPlain(source *core.Rule) {
	if w.plain == nil {
		w.plain = newPlainJoin(w)
	}
	p, r := w.plain, &w.plain.rule
	w.budget.Blame = source.Span
	w.budget.Spend(4 + 4*len(source.Body))
	if !w.matchPlain(p, source.Body) {
		return
	}
	p.Frame.Registers, r.Rule, r.head, r.cut = p.Frame.Registers[:0], source, r.head[:0], false
	for i := range source.Head {
		r.head = append(r.head, atomRef{w.out.extension(&source.Head[i]), p.load(source.Head[i].Args)})
	}
	r.operands = p.load(source.Terms)
	atoms := w.out.Atoms
	r.consumer().Take(&p.Join)
	r.finish(atoms)
	w.out.attendIfDue()
}

// matchPlain reports whether a body can hold, and leaves its literals that are no facts in p.body.
func (w *workspace) matchPlain(p *plainJoin, body []core.Literal) bool {
	left := p.body.Conjunction[:0]
	for i := range body {
		p.Frame.Registers = p.Frame.Registers[:0]
		l := &body[i]
		e, at := w.out.extension(l), p.load(l.Args)
		var number literal
		if s := &p.negative; l.Sign != lang.Positive {
			s.Extension, s.Literal, s.In = e, l, at
			possible := w.machine.MatchNegative(s, p.Frame.Registers)
			if number = s.Ground; possible && number == join.Undecided {
				number, possible = w.out.resolveNegative(s, p.Frame.Registers)
			}
			if !possible {
				return false
			}
		} else if row := e.Find(p.Frame.Registers, at); row != relation.Missing {
			number = literal(e.Word(row))
		} else {
			return false
		}
		if number != symbol.Fact {
			left = append(left, number)
		}
	}
	p.body.Conjunction = left
	return true
}

// load appends ground operands to the registers, and returns where they are.
func (p *plainJoin) load(operands []core.Operand) []int32 {
	first := len(p.Frame.Registers)
	for _, o := range operands {
		p.Frame.Registers = append(p.Frame.Registers, o.Value)
	}
	end := len(p.Frame.Registers)
	if end > len(p.positions) {
		p.positions = term.Positions(2 * end)
	}
	return p.positions[first:end]
}
