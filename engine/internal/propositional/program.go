// Package propositional is the ground program: rules over numbered atoms.
//
// It is the boundary between grounding and solving, and holds the statements of aspif: package
// output writes them, and package aspif reads them back. Only the output statements are elsewhere.
// They stay rows in package symbol, since a copy of millions of shown atoms would double a grounding's cost.
//
// It holds no terms. Rules lie one after another in a single array of words, which
// a writer may drain as it fills and the solver reads whole.
// Facts that no rule mentions have no number and are not here.
package propositional

import (
	"slices"
	"unsafe"

	"herbrand/engine/internal/budget"
)

// Literal is an atom, numbered from 1, or its negation by "not".
type Literal int32

// Atom returns the literal without its sign.
func (l Literal) Atom() Literal { return max(l, -l) }

// RuleKind classifies rules.
type RuleKind int32

// The kinds of rules.
const (
	// Disjunctive derives one of Head when all of Body holds. A constraint has no Head.
	Disjunctive RuleKind = iota
	// Choice may derive any of Head when all of Body holds.
	Choice
	// Weighted derives its one Head atom when the weights of the true Body literals reach Bound.
	// Weights are positive, and their sum is below 2^62.
	Weighted
)

// Rule is a view of one rule. An atom may repeat, and may be in both head and body.
type Rule struct {
	Kind RuleKind
	Head []Literal
	Body []Literal
	// wide holds the bound and then the weights of a Weighted rule, as two words each.
	wide []Literal
}

// Bound is what the weights of a Weighted rule must reach.
func (r *Rule) Bound() int64 { return r.Weight(-1) }

// Weight is the weight of Body[i] in a Weighted rule.
func (r *Rule) Weight(i int) int64 {
	return int64(r.wide[2*i+2])<<32 | int64(uint32(r.wide[2*i+3]))
}

// Cost is paid by the answer sets in which Literal holds, or by all if it is 0.
// Weights may be zero or negative; at each level their absolute values sum to less than 2^53.
type Cost struct {
	Literal Literal
	Level   int64
	Weight  int64
}

// ExternalValue is the truth value of an external atom, numbered as in aspif.
type ExternalValue uint8

// The values of external atoms.
const (
	Free ExternalValue = iota
	True
	False
	Released
)

// External gives an atom its value, unless a rule has the atom in its head.
// Of several for one atom, the last holds.
type External struct {
	Atom  Literal
	Value ExternalValue
	// Step counts the steps of grounding before the one that declared it.
	Step int32
}

// Heuristic is advice to a solver that never changes the answer sets.
type Heuristic struct {
	Atom Literal
	// Modifier is an index into Modifiers.
	Modifier       uint8
	Bias, Priority int64
	Condition      []Literal
}

// Edge is an arc of a graph that no answer set may give a cycle. It is there when all of Condition holds.
type Edge struct {
	// From and To are nodes, numbered from 0.
	From, To  int32
	Condition []Literal
}

// Modifiers names the modifiers of a heuristic, numbered as in aspif.
var Modifiers = [...]string{"level", "sign", "factor", "init", "true", "false"}

// ExternalValues names each ExternalValue.
var ExternalValues = [...]string{"free", "true", "false", "release"}

// Program is a ground program.
type Program struct {
	// Atoms is the highest atom. An atom that is in no head is false.
	Atoms int
	// RuleCount includes the rules that were drained.
	RuleCount  int
	Costs      []Cost
	Externals  []External
	Heuristics []Heuristic
	Edges      []Edge
	// Projected are the atoms that #project names, with 0 for a fact, and Projects says that the text has such a directive.
	Projected []Literal
	Projects  bool
	// Integers is nil for a program without theory atoms. Like Costs, it is replaced whole after each grounding.
	Integers *Integers

	// words holds for each rule its kind and head size, its body size, head, body, and wide.
	words []Literal
	// lastChoice is where the last rule starts if it is a choice, and otherwise -1.
	lastChoice int
	budget     *budget.Budget
}

const kindBits = 2

// NewProgram returns an empty program that grows within b.
func NewProgram(b *budget.Budget) *Program { return &Program{budget: b, lastChoice: -1} }

// Clone returns a copy that grows within b. It shares the costs, and the conditions of directives.
func (p *Program) Clone(b *budget.Budget) *Program {
	clone := *p
	clone.budget, clone.lastChoice = b, -1
	clone.words, clone.Projected = append(budget.Grow(b, []Literal(nil), len(p.words)), p.words...), slices.Clone(p.Projected)
	clone.Externals, clone.Heuristics, clone.Edges = slices.Clone(p.Externals), slices.Clone(p.Heuristics), slices.Clone(p.Edges)
	return &clone
}

// NewAtom numbers an atom.
func (p *Program) NewAtom() Literal {
	p.Atoms++
	return Literal(p.Atoms)
}

// Add adds a Disjunctive rule.
func (p *Program) Add(head, body []Literal) {
	start := len(p.words)
	end := start + 2 + len(head) + len(body)
	if end > cap(p.words) {
		p.words = budget.Grow(p.budget, p.words, end-start)
	}
	p.words = p.words[:end]
	words := p.words[start:]
	words[0], words[1] = Literal(len(head)<<kindBits), Literal(len(body))
	// Rules are short, and a loop is cheaper than a call to copy.
	for i, atom := range head {
		words[2+i] = atom
	}
	words = words[2+len(head):]
	//lint:ignore S1001 a loop is cheaper here too
	for i, literal := range body {
		words[i] = literal
	}
	p.lastChoice = -1
	p.RuleCount++
}

// AddChoice adds a Choice rule, or extends the last one if that has the same body.
func (p *Program) AddChoice(head, body []Literal) {
	if p.lastChoice >= 0 && p.lastBodyIs(body) {
		p.words[p.lastChoice] += Literal(len(head) << kindBits)
		p.words = budget.Grow(p.budget, p.words, len(head))
		p.words = append(append(p.words[:len(p.words)-len(body)], head...), body...)
		return
	}
	start := len(p.words)
	p.Add(head, body)
	p.words[start] |= Literal(Choice)
	p.lastChoice = start
}

func (p *Program) lastBodyIs(body []Literal) bool {
	if int(p.words[p.lastChoice+1]) != len(body) {
		return false
	}
	for i, literal := range p.words[len(p.words)-len(body):] {
		if literal != body[i] {
			return false
		}
	}
	return true
}

// AddWeighted adds a Weighted rule.
func (p *Program) AddWeighted(head Literal, bound int64, body []Literal, weights []int64) {
	start := len(p.words)
	p.Add([]Literal{head}, body)
	p.words[start] |= Literal(Weighted)
	p.words = append(budget.Grow(p.budget, p.words, 2+2*len(body)), Literal(bound>>32), Literal(bound))
	for _, weight := range weights {
		p.words = append(p.words, Literal(weight>>32), Literal(weight))
	}
}

// Pending is the size in bytes of the rules that were not drained.
func (p *Program) Pending() int { return len(p.words) * int(unsafe.Sizeof(Literal(0))) }

// Drain forgets the rules added so far.
func (p *Program) Drain() { p.words, p.lastChoice = p.words[:0], -1 }

// Rules returns a cursor before the first rule that was not drained. It is a pointer because a loop
// copies its variable for each turn.
func (p *Program) Rules() *Cursor { return &Cursor{rest: p.words} }

// Cursor walks the rules: for c := p.Rules(); c.Next(); { use c.Rule }.
type Cursor struct {
	Rule
	rest []Literal
}

// Next moves to the next rule, and reports whether there is one.
func (c *Cursor) Next() bool {
	words := c.rest
	if len(words) == 0 {
		return false
	}
	headEnd := 2 + int(words[0]>>kindBits)
	end := headEnd + int(words[1])
	c.Kind, c.Head, c.Body = RuleKind(words[0]&(1<<kindBits-1)), words[2:headEnd], words[headEnd:end]
	if c.Kind == Weighted {
		c.wide = words[end:]
		end += 2 + 2*len(c.Body)
	}
	c.rest = words[end:]
	return true
}
