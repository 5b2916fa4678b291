// Package core is the small language that rewriting lowers every program to.
//
// It is flat: an argument is a variable or a ground term. What nests in the source
// (functions, arithmetic, ranges, sets) is a literal that relates a fresh variable
// to its parts. Every literal is a pure relation, so a body means the same in any
// order in which each literal has its inputs; modes.go says what those are.
package core

import (
	"slices"
	"strconv"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// NoBound is the value of Program.MaxNesting and Program.MaxInt when they are not set.
const NoBound = -1

// Program is a rewritten program.
type Program struct {
	Terms      *term.Store
	Predicates []*Predicate
	Rules      []*Rule
	// Loaded is nil unless a source is aspif.
	Loaded *Loaded
	// Query is nil unless the program is rewritten to answer one.
	Query *Query
	// Selective says that #show hides the predicates that it does not name.
	Selective bool
	// Projects says that a #project has been lowered.
	Projects bool
	// Logic is that of the whole text, whichever parts are grounded.
	Logic lang.Logic
	// DLV says that arithmetic has no result below 0 or above MaxInt, and #min and #max none for no tuples.
	DLV bool
	// AsClingo asks for a warning where clingo's integers would wrap around.
	AsClingo bool
	// Negatives lifts DLV's lower bound, which DLV 2 does not have.
	Negatives  bool
	MaxInt     int64
	MaxNesting int
	// MaxList, if not nil, is the length of the longest list that may be derived.
	MaxList *int

	// bySymbol has the predicates that are not auxiliary, in the order of symbols.
	symbols  term.SymbolIndex
	bySymbol []*Predicate
}

// Predicate is a predicate symbol with its facts.
type Predicate struct {
	term.Symbol
	// Index is the position in Program.Predicates.
	Index int
	// Auxiliary predicates come from rewriting, and are never shown.
	Auxiliary bool
	// Theory is set for an auxiliary predicate that is read after grounding, so that all its rows matter.
	Theory *Theory
	// Shown and Declared say that #show and #defined name the predicate.
	Shown, Declared bool
	// Loaded is set for a predicate of the loaded program, which has neither facts nor rules.
	Loaded *LoadedAtoms
	// Facts holds Arity terms for each of FactCount facts, repeats included.
	Facts     []term.ID
	FactCount int
	// Span is where the predicate first appears.
	Span diag.Span
}

// Predicate returns the predicate of a symbol, and adds it if it is new.
func (p *Program) Predicate(symbol term.Symbol, span diag.Span) *Predicate {
	number, added := p.symbols.Add(symbol)
	if added {
		predicate := &Predicate{Symbol: symbol, Index: len(p.Predicates), Span: span}
		p.add(predicate)
		p.bySymbol = append(p.bySymbol, predicate)
	}
	return p.bySymbol[number]
}

// Lookup returns the predicate of a symbol, or nil.
func (p *Program) Lookup(symbol term.Symbol) *Predicate {
	if number := p.symbols.Find(symbol); number >= 0 {
		return p.bySymbol[number]
	}
	return nil
}

// Auxiliary adds a predicate that no source can name. The name is only for display.
func (p *Program) Auxiliary(name string, arity int, span diag.Span) *Predicate {
	predicate := &Predicate{Symbol: term.Symbol{Name: "#" + name, Arity: arity}, Index: len(p.Predicates), Auxiliary: true, Span: span}
	p.add(predicate)
	return predicate
}

// add appends a predicate. A program shares the array with those that Next makes from it, since a
// copy for each of thousands of steps would be quadratic; whichever comes second to a place copies it.
func (p *Program) add(predicate *Predicate) {
	if n := len(p.Predicates); n < cap(p.Predicates) && p.Predicates[:n+1][n] != nil {
		p.Predicates = slices.Clip(p.Predicates)
	}
	p.Predicates = append(p.Predicates, predicate)
}

// Signature is "p/2" or "-p/2".
func (p *Predicate) Signature() string {
	signature := p.Name + "/" + strconv.Itoa(p.Arity)
	if p.Negated {
		return "-" + signature
	}
	return signature
}

// Query is a query, as the rules that derive its answers.
type Query struct {
	// Answer has an argument for each of Variables, followed by the arguments of each of Atoms.
	Answer    *Predicate
	Variables []string
	// Atoms are the atom literals of the query, without their arguments.
	Atoms []Literal
	Span  diag.Span
}

// RuleKind classifies rules.
type RuleKind uint8

// The kinds of rules, with the fields that each uses besides Body.
const (
	// Disjunctive has any number of Head atoms (none in a constraint) and of Conditional elements.
	Disjunctive RuleKind = iota
	Choice               // {Head}
	Weak                 // Terms: weight, level, then the rest of the tuple
	Show                 // Terms[0]
	External             // Head[0], with the value Terms[0]
	Heuristic            // Body[0] is the atom; Terms: bias, priority, modifier, then the atom's arguments
	Edge                 // from Terms[0] to Terms[1]
	Project              // Body[0] is the atom, and Terms are its arguments
	Possible             // Head[0] is a fact wherever Body might hold
)

// IsAboutAtom reports whether Body[0] is the subject of a directive, which must stay as it is and where it is.
func (k RuleKind) IsAboutAtom() bool { return k == Heuristic || k == Project }

// Rule is a flat rule.
type Rule struct {
	Kind RuleKind
	// Implicit marks a rule that no statement stands for, such as ":- p, -p".
	Implicit    bool
	Head        []Literal
	Conditional []Element
	Terms       []Operand
	Body        []Literal
	// Variables are numbered across the whole rule; no two elements share a local one.
	Variables []Variable
	// Globals is how many of Variables, from the first on, are the global ones of the statement.
	Globals int32
	// Span is the statement that the rule stems from.
	Span diag.Span
}

// IsPlain reports whether the rule has nothing but ground atoms.
func (r *Rule) IsPlain() bool {
	for i := range r.Body {
		if r.Body[i].Kind != Atom {
			return false
		}
	}
	return len(r.Variables) == 0 && len(r.Conditional) == 0 && !r.Kind.IsAboutAtom()
}

// DerivesFacts reports whether the rule's head is one atom of a predicate that grounds to facts alone.
func (r *Rule) DerivesFacts(solved []bool) bool {
	return len(r.Head) == 1 && solved[r.Head[0].Predicate.Index]
}

// Variable describes a variable for messages.
type Variable struct {
	// Name is as written, "_", or for a fresh variable a stem to be numbered.
	Name  string
	Fresh bool
	Span  diag.Span
}

// Operand is a ground term, or else a variable.
type Operand struct {
	Value    term.ID
	Variable int32
}

// Constant returns the operand for a ground term.
func Constant(id term.ID) Operand { return Operand{Value: id} }

// Var returns the operand for a variable.
func Var(variable int) Operand { return Operand{Variable: int32(variable)} }

// IsVariable reports whether the operand is a variable.
func (o Operand) IsVariable() bool { return o.Value == term.None }

// LiteralKind classifies literals.
type LiteralKind uint8

// The kinds of literals. Only Atom, Builtin and Aggregation have a Sign.
const (
	Atom        LiteralKind = iota // Predicate(Args)
	Function                       // the function atom Table*(Args): Args[0] is Table(Args[1:])
	Arithmetic                     // Args[0] = Operator(Args[1:])
	Comparison                     // Args[0] Relation Args[1]
	Range                          // Args[0] is one of Args[1]..Args[2]
	Builtin                        // Builtin(Args)
	Aggregation                    // Aggregate; Args are its guards' bounds
)

// Literal is a flat literal.
type Literal struct {
	Kind     LiteralKind
	Sign     lang.Sign
	Operator term.Operator
	Relation term.Relation
	Builtin  lang.Builtin
	// Unbounded frees the result of Arithmetic from DLV's range.
	Unbounded bool
	// SolvesSum lets Arithmetic bind one operand of a sum or difference though the other is a variable.
	// Rewriting grants that to those InEquation, where nothing else makes the rule safe.
	InEquation, SolvesSum bool
	// Recursive marks a body atom that the rules of its own stage may derive. analysis.Schedule sets it.
	Recursive bool
	Span      diag.Span
	Args      []Operand
	Predicate *Predicate
	Table     *term.Table
	Aggregate *Aggregate
}

// IsPositiveAtom reports whether the literal is an atom without "not".
func (l *Literal) IsPositiveAtom() bool { return l.Kind == Atom && l.Sign == lang.Positive }

// Aggregate is a body aggregate or a conditional literal. Its elements hold no aggregates.
type Aggregate struct {
	// Function is one of Count to Times, or Conjunction.
	Function lang.AggregateFunction
	// Guards[i] says "value Guards[i] Args[i]" of the literal's Args.
	Guards   []term.Relation
	Elements []Element
	// Globals are the variables that the elements share with the rest of the rule.
	Globals []int32
}

// Element is an element of an aggregate, or a conditional literal.
type Element struct {
	// Tuple is what an aggregate counts. In a head, instances with the same Tuple are one disjunct.
	Tuple     []Operand
	Condition []Literal
	// Consequences are what stands before the colon of a conditional literal. In a body,
	// some instance of one must hold for each instance of Condition; in a head, all must.
	Consequences []Consequence
}

// Consequence is one alternative of a conditional literal. In a body, it holds when
// Body does. In a head, it derives Atom for each instance of Body, or, if there is
// no Atom, demands that no instance of Body holds.
type Consequence struct {
	Body []Literal
	Atom *Literal
}

// AllowsResult reports whether arithmetic may yield a value, which in DLV is from 0 to MaxInt.
func (p *Program) AllowsResult(value term.ID) bool {
	n, isInteger := p.Terms.IntegerValue(value)
	return !p.DLV || !isInteger || (n >= 0 || p.Negatives) && (p.MaxInt == NoBound || n <= p.MaxInt)
}

// Next returns a program without rules, to be grounded on top of p. What is added to it leaves p as it is.
func (p *Program) Next() *Program {
	next := *p
	next.Rules = nil
	next.symbols, next.bySymbol = p.symbols.Clone(), slices.Clip(p.bySymbol)
	return &next
}
