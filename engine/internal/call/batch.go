package call

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// maxBatch bounds the calls that the host gets at once, so that limits are checked in between.
const maxBatch = 4096

// Batcher gathers calls for a host that takes many at once. It is a join.Batcher.
type Batcher struct {
	functions *Functions
	terms     *term.Store
	// waiting has a row for each call that is still to be sent, as the term name(args), and places has where each is written.
	waiting relation.Table
	places  []diag.Span
}

// failedCall is a call of a batch that failed. That is an error only once its result is needed.
type failedCall struct {
	text string
	err  error
}

// Batcher returns one for the terms of a store, or nil if functions are called one by one.
func (f *Functions) Batcher(terms *term.Store) join.Batcher {
	if f.batch == nil {
		return nil
	}
	return &Batcher{functions: f, terms: terms, waiting: relation.NewTable(1, f.budget)}
}

// Lacks is that of join.Batcher. After a failure, no call is made ahead of need.
func (b *Batcher) Lacks(name string, args []term.ID) bool {
	f := b.functions
	if f.failed != nil || f.given[name] == nil || f.ResultsIn(b.terms).uses.Row([]term.ID{b.terms.Compound(name, false, args)}) != relation.Missing {
		return false
	}
	if f.earlier == nil {
		return true
	}
	_, known := f.earlier[useText(b.terms, name, args)]
	return !known
}

// Add is that of join.Batcher.
func (b *Batcher) Add(name string, args []term.ID, at diag.Span) (waiting int) {
	use := b.terms.Compound(name, false, args)
	b.terms.Commit()
	if _, added := b.waiting.Insert([]term.ID{use}, term.Positions(1)); added {
		b.places = budget.Append(b.functions.budget, b.places, at)
	}
	return b.waiting.Len
}

// Send is that of join.Batcher.
func (b *Batcher) Send() {
	f, waiting, places := b.functions, b.waiting, b.places
	b.waiting, b.places = relation.NewTable(1, f.budget), nil
	for first := 0; first < waiting.Len && f.failed == nil; first += maxBatch {
		calls := make([]value.FunctionCall, min(maxBatch, waiting.Len-first))
		for i := range calls {
			use := waiting.Tuple(first + i)[0]
			calls[i] = value.FunctionCall{Name: b.terms.Name(use), Args: value.Export(b.terms, b.terms.Args(use), f.budget)}
		}
		results, err := f.batch(calls)
		// The functions may have taken any time.
		f.budget.Checkpoint()
		for i := range calls {
			use := waiting.Tuple(first + i)[0]
			name, args := b.terms.Name(use), b.terms.Args(use)
			if err != nil && i == min(len(results), len(calls)-1) {
				f.failed = &failedCall{useText(b.terms, name, args), err}
				break
			}
			var values []value.Term
			if i < len(results) {
				values = results[i]
			}
			f.keep(use, f.interner(name, args, places[first+i]).All(values))
		}
	}
}
