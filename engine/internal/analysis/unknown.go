package analysis

import (
	"slices"
	"strings"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// WarnUnknownPredicate warns if the program lacks a predicate that something beside it names. A negative arity stands for any.
func WarnUnknownPredicate(p *core.Program, namer string, named term.Symbol, log *diag.Log) {
	hasName := func(known *core.Predicate) bool { return known.Name == named.Name }
	// One without a place is known only from facts that were given at some time.
	if known := p.Lookup(named); log.WarningsSaturated() || known != nil && known.Span.Start != 0 || named.Arity < 0 && slices.ContainsFunc(p.Predicates, hasName) {
		return
	}
	wanted := &core.Predicate{Symbol: named}
	warning := diag.Diagnostic{Warning: true, Code: diag.UnknownName, Subject: strings.TrimSuffix(wanted.Signature(), "/-1")}
	warning.Message = namer + " names " + warning.Subject + ", but the program has no such predicate"
	if nearest := nearestTo(wanted, p.Predicates); nearest != nil {
		warning.Hint = "did you mean " + nearest.Signature() + "?"
	}
	log.Add(warning)
}
