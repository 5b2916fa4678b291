// Package termination proves, where it can, that the grounding of a core program ends.
//
// Grounding ends if every argument of every predicate takes finitely many values.
// Only recursion can prevent that, so each recursion is examined by itself, with all
// other predicates taken as finite. There are two kinds of proof. The first is
// argument-restrictedness (Lierler and Lifschitz), with integers ranked as depth is:
// see ranks.go. What it leaves open may still advance a finite counter: see counter.go.
package termination

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// Argument is a position of a predicate, counted from 0.
type Argument struct {
	Predicate *core.Predicate
	Index     int
}

// Input passes all the facts of a predicate to load, as Arity terms each. Nil stands for Predicate.Facts.
type Input = func(p *core.Predicate, load func(args []term.ID, count int))

// Proven reports whether the grounding of a safe program is proven to end.
// If not, it warns of each cycle of rules that stands in the way. It only reads the program.
func Proven(p *core.Program, input Input, files *diag.Files, b *budget.Budget, log *diag.Log) bool {
	proven := true
	eachRunaway(p, input, everyPredicate, b, func(pr *prover, r recursion) {
		proven = false
		log.Add(pr.warning(r, "grounding may not end: ", files))
	})
	return proven
}

// WarnWithoutQuery warns of each cycle that may keep the whole of a program from ending, as its query does not.
// An unsafe program is refused without its query, and gets no such warning.
func WarnWithoutQuery(whole *core.Program, files *diag.Files, b *budget.Budget, log *diag.Log) {
	for _, rule := range whole.Rules {
		if b.Spend(1 + len(rule.Body)); !analysis.IsSafe(rule) {
			return
		}
	}
	eachRunaway(whole, nil, everyPredicate, b, func(pr *prover, r recursion) {
		log.Add(pr.warning(r, "grounding ends for the query, but to solve or ground the whole program may not: ", files))
	})
}

func everyPredicate(*core.Predicate) bool { return true }

// Growth is an argument that recursion may fill without end.
type Growth struct {
	Argument
	// IsCause says that values grow on their way into it, on a cycle.
	IsCause bool
}

// Growing returns the arguments that grow even if all predicates but the suspects are finite.
// It omits the predicates that only receive such values.
func Growing(p *core.Program, suspect func(*core.Predicate) bool, b *budget.Budget) (growing []Growth) {
	eachRunaway(p, nil, suspect, b, func(pr *prover, r recursion) {
		f := pr.flowOf(r)
		causes := map[Argument]bool{}
		for _, g := range f.cyclicGrowths() {
			causes[f.places[g.to].Argument] = true
		}
		for _, predicate := range r.predicates {
			for i, ranks := range pr.arguments[predicate] {
				if argument := (Argument{predicate, i}); ranks != finite {
					growing = append(growing, Growth{argument, causes[argument]})
				}
			}
		}
	})
	return growing
}

// prover examines one recursion.
type prover struct {
	budget *budget.Budget
	sorts  map[*derivation]*variableSorts
	// arguments has the ranks of the recursion's predicates. Between rounds each is bounded or 0.
	arguments map[*core.Predicate][]ranks
	// impatient says that a rank was taken as unbounded sooner than a proof would allow.
	impatient bool
}

// eachRunaway visits the recursions among suspects that are not proven finite.
func eachRunaway(p *core.Program, input Input, suspect func(*core.Predicate) bool, b *budget.Budget, visit func(*prover, recursion)) {
	derivations := derivationsOf(p, b)
	var sorting *sorting
	for _, r := range recursions(derivations, suspect, b) {
		if !slices.ContainsFunc(r.derivations, (*derivation).makesValues) {
			continue
		}
		b.Blame = r.derivations[0].rule.Span
		if sorting == nil {
			sorting = inferSorts(p, input, derivations, b)
		}
		pr := &prover{budget: b, sorts: map[*derivation]*variableSorts{}, arguments: map[*core.Predicate][]ranks{}}
		for _, d := range r.derivations {
			pr.sorts[d] = sorting.variablesOf(d)
		}
		var start ranks
		if p.MaxNesting != core.NoBound {
			start[depth] = bounded
		}
		for _, predicate := range r.predicates {
			pr.arguments[predicate] = slices.Repeat([]ranks{start}, predicate.Arity)
		}
		pr.examine(r, visit)
	}
}

// examine visits the parts of a recursion that it cannot prove finite. A bound that one round of ranking proves
// lets the next bound what is computed from it, and may break the recursion into smaller ones.
func (pr *prover) examine(r recursion, visit func(*prover, recursion)) {
	known := pr.arguments
	for pending := []recursion{r}; len(pending) > 0; pending = pending[1:] {
		r = pending[0]
		pr.arguments = map[*core.Predicate][]ranks{}
		for _, predicate := range r.predicates {
			pr.arguments[predicate] = known[predicate]
		}
		progress := pr.rank(r)
		for _, open := range recursions(r.derivations, pr.isOpen, pr.budget) {
			if progress || len(open.predicates) < len(r.predicates) {
				pending = append(pending, open)
			} else if !pr.hasCounter(open) {
				visit(pr, open)
			}
		}
	}
}

// makesValues is false for plain Datalog, which only passes values on.
func (d *derivation) makesValues() bool {
	return slices.ContainsFunc(d.body, func(l core.Literal) bool {
		return l.Kind != core.Atom && (l.Kind != core.Comparison || l.Relation == term.Equal)
	})
}

func (pr *prover) isOpen(predicate *core.Predicate) bool {
	return slices.ContainsFunc(pr.arguments[predicate], func(r ranks) bool { return r != finite })
}

// rank raises the ranks of arguments until every derivation respects them, and then
// marks as bounded the measures that kept a rank. It reports whether there were any.
func (pr *prover) rank(r recursion) (progress bool) {
	// A least ranking of depths stays below the size of the rules. Large recursions are
	// given up on sooner, which keeps the time near linear.
	const leastPatience, work = 8, 1 << 17
	size := 1
	for _, d := range r.derivations {
		for _, head := range d.heads {
			size += len(head.Args) * len(d.body)
		}
	}
	patience := min(2*size, max(leastPatience, work/size))
	raises := map[*rank]int{}
	propagate(r.derivations, func(d *derivation, changed func(*core.Predicate)) {
		variables := rankVariables(d, pr.sorts[d], pr.arguments)
		for _, head := range d.heads {
			arguments := pr.arguments[head.Predicate]
			for i := range arguments {
				for measure, needed := range variables.of(head.Args[i]) {
					known := &arguments[i][measure]
					if *known == bounded || *known >= needed {
						continue
					}
					if *known, raises[known] = needed, raises[known]+1; raises[known] > patience {
						*known, pr.impatient = unbounded, pr.impatient || patience < 2*size
					}
					changed(head.Predicate)
				}
			}
		}
	})
	for _, predicate := range r.predicates {
		for i, argument := range pr.arguments[predicate] {
			for measure, reached := range argument {
				if argument[measure] = 0; reached != unbounded {
					argument[measure], progress = bounded, progress || reached != bounded
				}
			}
			pr.arguments[predicate][i] = argument
		}
	}
	return progress
}
