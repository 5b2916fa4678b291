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

	given  map[string]value.Function
	batch  func([]value.FunctionCall) ([][]value.Term, error)
	budget *budget.Budget
	// uses has a row for each call, as the term name(args), and values what the call of that row gave.
	uses   relation.Table
	values [][]term.ID
	// terms is the store of both.
	terms *term.Store
	// earlier has, by the text of each call, the results from the stores that were left behind.
	earlier map[string][]value.Term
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
		if f.terms != terms {
			f.turnTo(terms)
		}
		row, isNew := f.uses.Insert([]term.ID{terms.Compound(name, false, args)}, term.Positions(1))
		if isNew {
			f.values = budget.Append(f.budget, f.values, f.call(name, args, at))
			terms.Commit()
		}
		return f.values[row]
	}
}

// turnTo keeps the results so far in a form that outlives their store, and starts on another.
func (f *Functions) turnTo(terms *term.Store) {
	if f.earlier == nil && f.values != nil {
		f.earlier = map[string][]value.Term{}
	}
	for row, values := range f.values {
		use := f.uses.Tuple(row)[0]
		f.earlier[useText(f.terms, f.terms.Name(use), f.terms.Args(use))] = value.Export(f.terms, values, f.budget)
	}
	f.uses, f.values, f.terms = relation.NewTable(1, f.budget), nil, terms
}

func useText(terms *term.Store, name string, args []term.ID) string {
	printer := terms.NewPrinter()
	printer.Atom(&term.Symbol{Name: "@" + name}, args)
	return string(printer.Text)
}

func (f *Functions) call(name string, args []term.ID, at diag.Span) []term.ID {
	function := f.given[name]
	if function == nil {
		diag.FailMissingFunction(name, at)
	}
	fail := func(problem string) {
		diag.Fail(diag.Function, at, diag.Shorten(useText(f.terms, name, args))+" failed: "+problem, "")
	}
	in := &value.Interner{Terms: f.terms, Budget: f.budget, Reject: fail}
	if f.earlier != nil {
		if values, known := f.earlier[useText(f.terms, name, args)]; known {
			return in.All(values)
		}
	}
	if f.batch != nil {
		function = func(args []value.Term) ([]value.Term, error) {
			results, err := f.batch([]value.FunctionCall{{Name: name, Args: args}})
			if err != nil || len(results) == 0 {
				return nil, err
			}
			return results[0], nil
		}
	}
	values, err := function(value.Export(f.terms, args, f.budget))
	// The function may have taken any time.
	if f.budget.Checkpoint(); err != nil {
		f.Failure = err
		fail(err.Error())
	}
	return in.All(values)
}
