package maintain

import (
	"strconv"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
)

// Likeness numbers the predicates and rules of two readings of a text, whose terms are in one store.
// Those that are alike but for their places get the same number.
type Likeness struct {
	numbers map[string]int
	// predicates has the number of each predicate of the present program, or 0, and rules the rules for each auxiliary one.
	predicates []int
	rules      [][]*core.Rule
	// taken marks the numbers that its predicates have.
	taken  []bool
	budget *budget.Budget
}

// NewLikeness returns one that has seen no program.
func NewLikeness(b *budget.Budget) *Likeness { return &Likeness{numbers: map[string]int{}, budget: b} }

// Count is above every number so far.
func (l *Likeness) Count() int { return len(l.numbers) + 1 }

// Read turns to a program, and returns the numbers of its predicates, no two of which are equal.
func (l *Likeness) Read(p *core.Program) []int {
	l.predicates, l.rules, l.taken = make([]int, len(p.Predicates)), make([][]*core.Rule, len(p.Predicates)), nil
	for _, rule := range p.Rules {
		rule.EachHeadAtom(func(atom *core.Literal) {
			if atom.Predicate.Auxiliary {
				l.rules[atom.Predicate.Index] = append(l.rules[atom.Predicate.Index], rule)
			}
		})
	}
	for _, predicate := range p.Predicates {
		l.predicate(predicate)
	}
	return l.predicates
}

// Rules returns the number of some rules of the present program.
func (l *Likeness) Rules(rules []*core.Rule) int { return l.number(l.appendRules([]byte{':'}, rules)) }

func (l *Likeness) number(text []byte) int {
	l.budget.Spend(len(text))
	if l.numbers[string(text)] == 0 {
		l.numbers[string(text)] = len(l.numbers) + 1
	}
	return l.numbers[string(text)]
}

// predicate knows an auxiliary one by its rules, if it has any, since its name depends on what came before it.
func (l *Likeness) predicate(p *core.Predicate) int {
	if l.predicates[p.Index] != 0 {
		return l.predicates[p.Index]
	}
	l.budget.Descend()
	text := []byte(p.Signature())
	if l.rules[p.Index] != nil {
		l.predicates[p.Index] = -1
		text = l.appendRules(appendNumbers([]byte{'#'}, p.Arity), l.rules[p.Index])
	}
	for {
		number := l.number(text)
		for len(l.taken) <= number {
			l.taken = append(l.taken, false)
		}
		if !l.taken[number] {
			l.taken[number], l.predicates[p.Index] = true, number
			return number
		}
		text = appendNumbers(append(text[:0], '\''), number)
	}
}

func appendNumbers(text []byte, numbers ...int) []byte {
	for _, n := range numbers {
		text = append(strconv.AppendInt(text, int64(n), 36), ' ')
	}
	return text
}

func bits(flags ...bool) (n int) {
	for _, flag := range flags {
		if n *= 2; flag {
			n++
		}
	}
	return n
}

func (l *Likeness) appendRules(text []byte, rules []*core.Rule) []byte {
	for _, r := range rules {
		text = appendOperands(appendNumbers(text, int(r.Kind), bits(r.Implicit)), r.Terms)
		text = l.appendElements(l.appendLiterals(l.appendLiterals(text, r.Head), r.Body), r.Conditional)
	}
	return text
}

func appendOperands(text []byte, operands []core.Operand) []byte {
	for _, o := range operands {
		text = appendNumbers(text, int(o.Value), int(o.Variable))
	}
	return append(text, ',')
}

func (l *Likeness) appendLiterals(text []byte, literals []core.Literal) []byte {
	for i := range literals {
		x := &literals[i]
		text = appendNumbers(text, int(x.Kind), int(x.Sign), int(x.Operator), int(x.Relation), int(x.Builtin), bits(x.Unbounded, x.Recursive))
		switch text = appendOperands(text, x.Args); x.Kind {
		case core.Atom:
			text = appendNumbers(text, l.predicate(x.Predicate))
		case core.Function:
			text = appendNumbers(text, int(x.Table.Functor()))
		case core.Aggregation:
			text = appendNumbers(text, int(x.Aggregate.Function))
			for _, guard := range x.Aggregate.Guards {
				text = appendNumbers(text, int(guard))
			}
			text = l.appendElements(append(text, '{'), x.Aggregate.Elements)
		}
	}
	return append(text, ';')
}

func (l *Likeness) appendElements(text []byte, elements []core.Element) []byte {
	for i := range elements {
		e := &elements[i]
		text = l.appendLiterals(appendOperands(text, e.Tuple), e.Condition)
		for _, c := range e.Consequences {
			if text = l.appendLiterals(append(text, '>'), c.Body); c.Atom != nil {
				text = l.appendLiterals(append(text, '!'), []core.Literal{*c.Atom})
			}
		}
		text = append(text, '|')
	}
	return append(text, '}')
}
