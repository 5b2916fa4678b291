package why

import (
	"slices"
	"strconv"
	"strings"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/propositional"
)

// A theory atom in a body is an atom of an auxiliary predicate, which the solver makes true exactly when its constraint
// holds. It is never a reason of its own: a note gives the values of its variables.

func isTheoryInBody(p *core.Predicate) bool { return p.Theory != nil && p.Theory.InBody }

// demandsConstraint reports whether an atom of a predicate makes a constraint hold.
func demandsConstraint(p *core.Predicate) bool {
	t := p.Theory
	return t != nil && !t.InBody && !t.IsElement && t.Atom < lang.MinimizeAtom
}

func isTheoryAtom(l *core.Literal) bool { return l.Kind == core.Atom && isTheoryInBody(l.Predicate) }

// twins finds for the theory predicates of one reading of a text those of another. They have no
// names, but each reading makes those of one place in the same order.
type twins map[diag.Span][]*core.Predicate

func theoryTwins(program *core.Program) twins {
	all := twins{}
	for _, p := range program.Predicates {
		if isTheoryInBody(p) {
			all[p.Theory.Span] = append(all[p.Theory.Span], p)
		}
	}
	return all
}

func (all twins) next(p *core.Predicate) *core.Predicate {
	rest := all[p.Theory.Span]
	if len(rest) == 0 {
		return nil
	}
	all[p.Theory.Span] = rest[1:]
	return rest[0]
}

// theoryText says whether a ground theory atom holds, and for which values.
func (s *search) theoryText(l *core.Literal) string {
	number, met := s.numberOf(s.predicateOf(l), s.valuesOf(l.Args))
	text := s.Files.Text(l.Predicate.Theory.Span) + " is false"
	if met && s.answerSet.has(number) {
		text = s.Files.Text(l.Predicate.Theory.Span) + " holds"
	}
	if values := s.valueTexts(s.constraintOf(number)); met && len(values) > 0 {
		text += ", with " + strings.Join(values, ", ")
	}
	return text
}

func (x *explainer) constraintOf(atom propositional.Literal) *propositional.Constraint {
	if x.constraints == nil && x.Integers != nil {
		x.constraints = map[propositional.Literal]*propositional.Constraint{}
		for i := range x.Integers.Constraints {
			if c := &x.Integers.Constraints[i]; c.InBody {
				x.Budget.Spend(2)
				x.constraints[c.Atom] = c
			}
		}
	}
	return x.constraints[atom]
}

// valueTexts gives the values of the first few variables that count in a constraint, which may be nil.
func (x *explainer) valueTexts(c *propositional.Constraint) (texts []string) {
	const most = 20
	var named []propositional.Variable
	for i := 0; c != nil && i < len(c.Addends); i++ {
		addend := c.Addends[i]
		for _, v := range [...]propositional.Variable{addend.Variable, addend.Times} {
			if v == 0 || !x.answerSet.has(addend.Condition) || slices.Contains(named, v) {
				continue
			} else if len(named) == most {
				return append(texts, "…")
			}
			value, _ := x.answerSet.Value(v)
			named, texts = append(named, v), append(texts, x.termText(x.Symbols.Variables.Name(v))+" = "+strconv.FormatInt(value, 10))
		}
	}
	return texts
}
