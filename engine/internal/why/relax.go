package why

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// selector is a predicate with an atom for each instance of a statement, which holds where the instance is given up.
type selector struct {
	predicate *core.Predicate
	rule      *core.Rule
	step      int
	// byFacts says that facts alone decide the rule, a constraint. Then any one of its instances
	// is a whole conflict, and they are not listed: the predicate has no arguments.
	byFacts bool
	// isWhole says that the predicate has no arguments, and gives up all instances at once.
	isWhole bool
}

// relaxer rewrites a program so that each instance that can rule out answer sets may be given up:
//
//	:- B.            becomes  off(G) :- B.
//	#edge E : B.     becomes  #edge E : B, not off(G).  {off(G)} :- B.
//	H :- B.          becomes  H :- B, not off(G).       {off(G)} :- B.  where H is on an odd cycle
//	&sum … :- B.     becomes  &sum … :- B, not off(G).  {off(G)} :- B.
//	p(X) :- B.       gains    kept_p(X) :- B, not off(G).  {off(G)} :- B.  where -p(X) may hold too
//	:- p(X), -p(X).  becomes  :- kept_p(X), kept_-p(X).
//
// The user's atoms that can be derived stay the same, and so do the facts among them.
type relaxer struct {
	Grounding
	// original has the same atoms as the program, by symbol.
	original *core.Program
	marks    []marks
	// guessed marks the projections of atoms that are not all facts.
	guessed map[*core.Predicate]bool
	// everyRule relaxes all that derive an odd atom, whether or not their bodies lead back to it.
	everyRule bool
	// lacks says whose atoms the grounding has not got, and whole are the constraints to give up only as a whole.
	lacks func(term.Symbol) bool
	whole []diag.Span

	// steps are the programs as they were before.
	steps     []*core.Program
	selectors []*selector
	program   *core.Program
}

// relax rewrites the next step in place.
func (r *relaxer) relax(step *core.Program) {
	before := *step
	r.steps, r.program, step.Rules = append(r.steps, &before), step, nil
	for _, rule := range before.Rules {
		r.Budget.Spend(8 + len(rule.Body))
		headless := len(rule.Head)+len(rule.Conditional) == 0
		switch {
		case rule.Implicit:
		case rule.Kind == core.Edge:
			r.allowOff(rule)
			r.add(rule, r.off(rule, lang.Not))
		case rule.Kind == core.Disjunctive && headless:
			r.relaxConstraint(rule)
		case len(rule.Head) == 1 && demandsConstraint(rule.Head[0].Predicate):
			r.allowOff(rule)
			r.add(rule, r.off(rule, lang.Not))
		case len(rule.Head) == 1 && rule.Head[0].Predicate.Auxiliary:
			r.guessed[rule.Head[0].Predicate] = rule.Kind == core.Choice || !r.readsOnlyFacts(rule)
			r.add(rule)
		case !headless:
			r.keepContested(rule)
			r.relaxRule(rule)
		}
	}
	r.forbidContradictions()
}

func (r *relaxer) marksOf(p *core.Predicate) *marks {
	if original := r.original.Lookup(p.Symbol); original != nil && original.Index < len(r.marks) {
		return &r.marks[original.Index]
	}
	return &marks{}
}

// add adds a copy of a rule with a longer body. Grounding marks literals, so no two rules share one.
func (r *relaxer) add(rule *core.Rule, more ...core.Literal) *core.Rule {
	added := *rule
	added.Body, added.Conditional = cloneLiterals(slices.Concat(rule.Body, more)), cloneElements(rule.Conditional)
	r.program.Rules = append(r.program.Rules, &added)
	return &added
}

// addWithHead is add with another head.
func (r *relaxer) addWithHead(kind core.RuleKind, head core.Literal, rule *core.Rule, more ...core.Literal) {
	added := r.add(rule, more...)
	added.Kind, added.Head, added.Conditional, added.Terms = kind, []core.Literal{head}, nil, nil
}

func cloneLiterals(literals []core.Literal) []core.Literal {
	literals = slices.Clone(literals)
	for i := range literals {
		if l := &literals[i]; l.Aggregate != nil {
			aggregate := *l.Aggregate
			aggregate.Elements = cloneElements(aggregate.Elements)
			l.Aggregate = &aggregate
		}
	}
	return literals
}

func cloneElements(elements []core.Element) (clones []core.Element) {
	for _, element := range elements {
		clone := core.Element{Tuple: element.Tuple, Condition: cloneLiterals(element.Condition)}
		for _, c := range element.Consequences {
			clone.Consequences = append(clone.Consequences, core.Consequence{Body: cloneLiterals(c.Body), Atom: c.Atom})
		}
		clones = append(clones, clone)
	}
	return clones
}

func (r *relaxer) newSelector(rule *core.Rule, arity int) *selector {
	s := &selector{predicate: r.program.Auxiliary("off", arity, rule.Span), rule: rule, step: len(r.steps) - 1}
	r.selectors = append(r.selectors, s)
	return s
}

// off returns the selector atom of a rule. The rules that a pool multiplied out share theirs.
func (r *relaxer) off(rule *core.Rule, sign lang.Sign) core.Literal {
	globals := rule.Variables[:rule.Globals]
	atom := core.Literal{Sign: sign, Args: variables(len(globals)), Span: rule.Span}
	for i := len(r.selectors) - 1; i >= 0; i-- {
		s := r.selectors[i]
		if s.rule.Span != rule.Span || s.step != len(r.steps)-1 {
			break
		}
		same := !s.byFacts && s.predicate.Arity == len(globals) && s.rule.Globals == rule.Globals
		for k := 0; same && k < len(globals); k++ {
			same = globals[k].Name == s.rule.Variables[k].Name
		}
		if same {
			atom.Predicate = s.predicate
			return atom
		}
	}
	atom.Predicate = r.newSelector(rule, len(globals)).predicate
	return atom
}

func variables(count int) []core.Operand {
	operands := make([]core.Operand, count)
	for i := range operands {
		operands[i] = core.Var(i)
	}
	return operands
}

// allowOff lets the instances of a rule be given up for which some more literals hold.
func (r *relaxer) allowOff(rule *core.Rule, more ...core.Literal) {
	r.addWithHead(core.Choice, r.off(rule, lang.Positive), rule, more...)
}

func (r *relaxer) readsOnlyFacts(rule *core.Rule) bool {
	only := true
	rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
		e := r.marksOf(atom.Predicate).extension
		only = only && !r.guessed[atom.Predicate] && (e == nil || e.Guesses == 0) && !r.lacks(atom.Predicate.Symbol)
	})
	return only
}

func (r *relaxer) relaxConstraint(rule *core.Rule) {
	if slices.Contains(r.whole, rule.Span) {
		s := r.newSelector(rule, 0)
		s.isWhole = true
		r.addWithHead(core.Choice, core.Literal{Predicate: s.predicate}, &core.Rule{Span: rule.Span})
		r.add(rule, core.Literal{Sign: lang.Not, Predicate: s.predicate})
		return
	}
	if rule.Globals > 0 && r.readsOnlyFacts(rule) {
		s := r.newSelector(rule, 0)
		s.byFacts = true
		r.addWithHead(core.Disjunctive, core.Literal{Predicate: s.predicate}, rule)
		return
	}
	r.addWithHead(core.Disjunctive, r.off(rule, lang.Positive), rule)
	if rule.Globals > 0 && (r.program.MaxNesting != core.NoBound || r.program.MaxList != nil) {
		// An instance whose values are too large for an atom is named without them.
		missing := r.off(rule, lang.Not)
		r.addWithHead(core.Disjunctive, core.Literal{Predicate: r.newSelector(rule, 0).predicate}, rule, missing)
	}
}

// relaxRule lets a rule be given up where it may defeat itself, or where conditions may leave its head empty.
func (r *relaxer) relaxRule(rule *core.Rule) {
	var odd *atomSet
	rule.EachHeadAtom(func(atom *core.Literal) {
		if set := r.marksOf(atom.Predicate).odd; set != nil && set.mayHave(atom) {
			odd = set
		}
	})
	leadsBack := r.everyRule
	rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
		set := r.marksOf(atom.Predicate).odd
		leadsBack = leadsBack || r.guessed[atom.Predicate] || set != nil && set.mayHave(atom)
	})
	switch relaxed := odd != nil && leadsBack && rule.Kind == core.Disjunctive; {
	case relaxed && len(rule.Head) == 1 && len(rule.Conditional) == 0:
		isOdd := r.member(odd, &rule.Head[0])
		r.allowOff(rule, isOdd)
		r.add(rule, isOdd, r.off(rule, lang.Not))
		isOdd.Sign = lang.Not
		r.add(rule, isOdd)
	case relaxed:
		r.allowOff(rule)
		r.add(rule, r.off(rule, lang.Not))
	case len(rule.Head) == 0:
		r.allowOff(rule, noDisjunct(rule))
		r.add(rule, r.off(rule, lang.Not))
	default:
		r.add(rule)
	}
}

// noDisjunct returns a literal that holds if no condition of an atom in the head does.
func noDisjunct(rule *core.Rule) core.Literal {
	count := &core.Aggregate{Function: lang.Count, Guards: []term.Relation{term.Greater}}
	isGlobal := make(core.Bound, len(rule.Variables))
	for i := range rule.Body {
		isGlobal.Bind(rule.Body[i].Args)
	}
	for _, element := range rule.Conditional {
		if element.Consequences[0].Atom != nil {
			counted := core.Element{Condition: element.Condition}
			counted.EachVariable(func(variable int32) {
				if isGlobal[variable] && !slices.Contains(count.Globals, variable) {
					count.Globals = append(count.Globals, variable)
				}
			})
			count.Elements = append(count.Elements, counted)
		}
	}
	return core.Literal{Kind: core.Aggregation, Sign: lang.Not, Aggregate: count, Args: []core.Operand{core.Constant(term.Small(0))}, Span: rule.Span}
}
