package analysis

import (
	"strconv"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
)

// WarnUndefined warns of each predicate that a body or #show uses and nothing defines, at its first use.
// Given says of which there are facts beside the program.
func WarnUndefined(p *core.Program, given func(*core.Predicate) bool, log *diag.Log) {
	isDefined, reported := make([]bool, len(p.Predicates)), make([]bool, len(p.Predicates))
	for _, rule := range p.Rules {
		rule.EachHeadAtom(func(atom *core.Literal) { isDefined[atom.Predicate.Index] = true })
	}
	var defined []*core.Predicate
	for i, predicate := range p.Predicates {
		isDefined[i] = isDefined[i] || predicate.FactCount > 0 || predicate.Declared || given(predicate)
		if isDefined[i] && !predicate.Auxiliary {
			defined = append(defined, predicate)
		}
	}
	// Each warning searches all predicates, so only those that the log keeps are made.
	warn := func(predicate *core.Predicate, span diag.Span, consequence string) {
		if !isDefined[predicate.Index] && !reported[predicate.Index] && !predicate.Auxiliary && !log.WarningsSaturated() {
			reported[predicate.Index] = true
			log.Add(diag.Diagnostic{
				Warning: true, Code: diag.UndefinedPredicate, Span: span, Subject: predicate.Signature(),
				Message: "no fact or rule defines " + predicate.Signature() + ", so " + consequence, Hint: suggest(predicate, defined),
			})
		}
	}
	for _, rule := range p.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { warn(atom.Predicate, atom.Span, "it is always false") })
	}
	for _, predicate := range p.Predicates {
		if predicate.Shown {
			warn(predicate, predicate.Span, "there is nothing to show")
		}
	}
}

// nearestTo returns the candidate that a missing predicate most likely stands for, or nil.
func nearestTo(missing *core.Predicate, candidates []*core.Predicate) (nearest *core.Predicate) {
	least := 0
	for _, candidate := range candidates {
		edits, likely := diag.Misspells(missing.Name, candidate.Name)
		if !likely || candidate.Auxiliary {
			continue
		}
		distance := 4*edits + min(max(candidate.Arity-missing.Arity, missing.Arity-candidate.Arity), 3)
		if candidate.Negated != missing.Negated {
			distance++
		}
		if nearest == nil || distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest
}

// suggest names the defined predicate that is nearest to a missing one.
func suggest(missing *core.Predicate, defined []*core.Predicate) string {
	nearest := nearestTo(missing, defined)
	switch {
	case nearest == nil:
		return `if that is intended, write "#defined ` + missing.Signature() + `."`
	case nearest.Name == missing.Name && nearest.Arity != missing.Arity:
		return "did you mean " + nearest.Signature() + "? The number of arguments here is " + strconv.Itoa(missing.Arity)
	case nearest.Name == missing.Name && missing.Negated:
		return "only " + nearest.Signature() + ` is defined; to say that it is not derived, write "not" in place of "-"`
	}
	return "did you mean " + nearest.Signature() + "?"
}
