package call

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Functions calls the user's functions, at most once for each list of arguments.
type Functions struct {
	// Failure is the error of a function that failed.
	Failure error

	given   map[string]value.Function
	batch   func([]value.FunctionCall) ([][]value.Term, error)
	failed  *failedCall
	budget  *budget.Budget
	results *Results
	// earlier has, by the text of each call, the results from the stores that were left behind.
	earlier map[string][]value.Term
}

// Results are what the functions have given, in the terms of one store. They may outlast the call.
type Results struct {
	terms *term.Store
	// uses has a row for each call, as the term name(args), and values what the call of that row gave.
	uses   relation.Table
	values [][]term.ID
}

// Require ends the call if a function that the text uses was not given.
func (f *Functions) Require(uses []syntax.Call) {
	for _, use := range uses {
		if f.given[use.Name] == nil {
			diag.FailMissingFunction(use.Name, use.Span)
		}
	}
}

// Caller returns what the stages call for @name(args).
func (f *Functions) Caller(terms *term.Store) func(name string, args []term.ID, at diag.Span) []term.ID {
	return func(name string, args []term.ID, at diag.Span) []term.ID {
		r, use := f.ResultsIn(terms), []term.ID{terms.Compound(name, false, args)}
		row := r.uses.Row(use)
		if row == relation.Missing {
			row = f.keep(use[0], f.call(name, args, at))
		}
		return r.values[row]
	}
}

// keep adds a result, and returns its row. If it is cut short, it leaves none.
func (f *Functions) keep(use term.ID, values []term.ID) int {
	r := f.results
	r.terms.Commit()
	r.values = budget.Grow(f.budget, r.values, 1)
	r.uses.ReserveAtOnce(r.uses.Len + 1)
	row, _ := r.uses.Add([]term.ID{use})
	r.values = append(r.values, values)
	return row
}

// interner returns what takes the values of a call, and ends the run if they are faulty.
func (f *Functions) interner(name string, args []term.ID, at diag.Span) *value.Interner {
	terms := f.results.terms
	return &value.Interner{Terms: terms, Budget: f.budget, Reject: func(problem string) {
		diag.Fail(diag.Function, at, diag.Shorten(useText(terms, name, args))+" failed: "+problem, "")
	}}
}

// ResultsIn turns to a store, and returns the results that are gathered there.
func (f *Functions) ResultsIn(terms *term.Store) *Results {
	if f.results == nil || f.results.terms != terms {
		f.Resume(&Results{terms: terms, uses: relation.NewTable(1, f.budget)})
	}
	return f.results
}

// Resume goes on with some results. Those so far are kept in a form that outlives their store.
func (f *Functions) Resume(results *Results) {
	if r := f.results; r != nil && r != results {
		if f.earlier == nil && r.values != nil {
			f.earlier = map[string][]value.Term{}
		}
		for row, values := range r.values {
			use := r.uses.Tuple(row)[0]
			f.earlier[useText(r.terms, r.terms.Name(use), r.terms.Args(use))] = value.Export(r.terms, values, f.budget)
		}
	}
	f.results = results
}

func useText(terms *term.Store, name string, args []term.ID) string {
	printer := terms.NewPrinter()
	printer.Atom(&term.Symbol{Name: "@" + name}, args)
	return string(printer.Text)
}

func (f *Functions) call(name string, args []term.ID, at diag.Span) []term.ID {
	function, terms := f.given[name], f.results.terms
	if function == nil {
		diag.FailMissingFunction(name, at)
	}
	in := f.interner(name, args, at)
	if f.earlier != nil {
		if values, known := f.earlier[useText(terms, name, args)]; known {
			return in.All(values)
		}
	}
	if f.failed != nil && f.failed.text == useText(terms, name, args) {
		function = func([]value.Term) ([]value.Term, error) { return nil, f.failed.err }
	} else if f.batch != nil {
		function = func(args []value.Term) ([]value.Term, error) {
			results, err := f.batch([]value.FunctionCall{{Name: name, Args: args}})
			if err != nil || len(results) == 0 {
				return nil, err
			}
			return results[0], nil
		}
	}
	values, err := function(value.Export(terms, args, f.budget))
	// The function may have taken any time.
	if f.budget.Checkpoint(); err != nil {
		f.Failure = err
		in.Reject(err.Error())
	}
	return in.All(values)
}
