// Package rewrite lowers a parsed program to the flat core language.
//
// Each statement goes through the same steps: theory atoms become auxiliary ones (theory.go),
// pools are multiplied out, the head is split into core heads (a choice becomes one rule per
// element, plus a constraint for its bounds), terms are flattened innermost first with #const
// applied, and variables that only comparisons bound are given a range.
// Safety is not checked here: a query may still bind what a rule leaves open.
package rewrite

import (
	"cmp"
	"math"

	"herbrand/engine/internal/aspif"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// Options are the settings that come from beside the program text.
type Options struct {
	// MaxNesting and MaxInt are core.NoBound if not given.
	MaxNesting int
	MaxInt     int64
	// Constants override #const.
	Constants map[string]term.ID
	// Facts are taken as they are: #const does not apply to them.
	Facts []*syntax.Facts
	// Changeable says that any predicate may be given facts later.
	Changeable bool
	// With are parts to ground together with base.
	With []Part
	// Query asks for the rules that answer the program's query.
	Query bool
	// Call gives the values of @name(args) in a #const.
	Call func(name string, args []term.ID, at diag.Span) []term.ID
	// AnonymousColumns makes each _ of a query in the dlv dialect one of its variables.
	AnonymousColumns bool
	// AsClingo lets a constant beat a part's parameter of its name, and warns of integers beyond 32 bits.
	AsClingo bool
	// MaxList, if not nil, is the length of the longest list that may be derived.
	MaxList *int
}

type rewriter struct {
	arenas
	options     Options
	program     *core.Program
	terms       *term.Store
	budget      *budget.Budget
	log         *diag.Log
	constants   map[string]*constant
	projections projector
	// markers counts the tuple prefixes handed out, which keep tuples of different origin apart.
	markers int
}

// Lower rewrites the part base of source, whose facts it takes over. Errors go to log.
func Lower(source *syntax.Program, options Options, b *budget.Budget, log *diag.Log) *core.Program {
	program, _ := LowerWithParts(source, options, b, log)
	return program
}

// LowerWithParts is Lower, and also returns what lowers the other parts.
func LowerWithParts(source *syntax.Program, options Options, b *budget.Budget, log *diag.Log) (*core.Program, *Parts) {
	program := &core.Program{
		Terms: source.Terms, DLV: source.Dialect == syntax.DLV, Negatives: source.DLV2, Logic: source.Logic, AsClingo: options.AsClingo,
		MaxInt: options.MaxInt, MaxNesting: options.MaxNesting, MaxList: options.MaxList,
	}
	r := &rewriter{options: options, program: program, terms: source.Terms, budget: b, log: log, projections: projector{program: program}}
	for i := 0; options.AsClingo && i < len(source.WideNumbers); i++ {
		core.WarnOfWrapping(source.WideNumbers[i], log)
	}
	if source.Aspif != nil {
		aspif.Read(source.Aspif, program, b, log)
	}
	r.defineConstants(source.Statements, options.Constants)
	for _, facts := range source.Facts {
		b.Blame = facts.Span
		r.substituteConstants(facts.Args)
		r.addFacts(facts)
	}
	for _, facts := range options.Facts {
		r.addFacts(facts)
	}
	ground := &groundRules{GroundRules: source.Ground, predicates: make([]*core.Predicate, len(source.Ground.Symbols))}
	source.Ground = syntax.GroundRules{}
	for i, statement := range source.Statements {
		r.lowerGroundRules(ground, statement.Span.Start)
		b.Blame = statement.Span
		r.lower(statement)
		// A program may be large, and the tree is no longer needed.
		source.Statements[i] = nil
	}
	r.lowerGroundRules(ground, math.MaxUint32)
	parts := newParts(r, source)
	parts.lower(options.With)
	if options.Query && source.Query != nil {
		r.lowerQuery(source.Query)
	}
	r.finishStep(true)
	return program, parts
}

func (r *rewriter) addFacts(facts *syntax.Facts) {
	predicate := r.program.Predicate(facts.Symbol, facts.Span)
	if predicate.Loaded != nil && facts.Count > 0 {
		predicate.FailRedefinition(cmp.Or(facts.Span, predicate.Span))
	}
	if predicate.FactCount == 0 {
		predicate.Facts = facts.Args
	} else {
		predicate.Facts = append(budget.Grow(r.budget, predicate.Facts, len(facts.Args)), facts.Args...)
	}
	predicate.FactCount += facts.Count
	facts.Args = nil
}

func (r *rewriter) lower(s *syntax.Statement) {
	if plain := r.lowerTheoryAtoms(s); plain != nil {
		for _, s := range plain {
			r.lower(s)
		}
		return
	}
	switch s.Kind {
	case syntax.RuleStatement:
		r.lowerRule(s)
	case syntax.ConstStatement, syntax.MaxIntStatement:
	case syntax.ShowNothingStatement:
		r.program.Selective = true
	case syntax.ShowPredicateStatement:
		r.program.Selective = true
		r.program.Predicate(s.Symbol, s.Span).Shown = true
	case syntax.DefinedStatement:
		r.program.Predicate(s.Symbol, s.Span).Declared = true
	default:
		r.lowerDirective(s)
	}
}

func (r *rewriter) newMarker() core.Operand {
	r.markers++
	return core.Constant(r.terms.Integer(int64(r.markers)))
}

// finishStep follows the last statement of base, which is the first step, or of a later one.
func (r *rewriter) finishStep(first bool) {
	derivable := make([]bool, len(r.program.Predicates))
	for _, rule := range r.program.Rules {
		rule.EachHeadAtom(func(atom *core.Literal) {
			if derivable[atom.Predicate.Index] = true; atom.Predicate.Loaded != nil {
				atom.Predicate.FailRedefinition(atom.Span)
			}
		})
	}
	r.forbidContradictions(derivable, first)
	r.terms.Commit()
}

// forbidContradictions adds ":- p(X), -p(X)." wherever both can be derived: in a later step, one of them by it.
func (r *rewriter) forbidContradictions(derivable []bool, first bool) {
	isDefined := func(p *core.Predicate) bool {
		return p != nil && (p.FactCount > 0 || p.Loaded != nil || derivable[p.Index] || r.options.Changeable || !first)
	}
	for _, negated := range r.program.Predicates {
		if !negated.Negated || !isDefined(negated) {
			continue
		}
		plain := r.program.Lookup(term.Symbol{Name: negated.Name, Arity: negated.Arity})
		if !isDefined(plain) || !first && !derivable[plain.Index] && !derivable[negated.Index] {
			continue
		}
		// What a loaded program shows need not be atoms, and if it is, that has the constraint.
		if plain.Loaded != nil && negated.Loaded != nil {
			continue
		}
		rule := &core.Rule{Implicit: true, Span: negated.Span}
		args := make([]core.Operand, negated.Arity)
		for i := range args {
			args[i] = core.Var(i)
			rule.Variables = append(rule.Variables, core.Variable{Name: "X", Fresh: true})
		}
		rule.Body = []core.Literal{{Predicate: negated, Args: args, Span: negated.Span}, {Predicate: plain, Args: args, Span: negated.Span}}
		r.program.Rules = append(r.program.Rules, rule)
	}
}
