package evaluate

import (
	"strings"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// Solutions appends all the arguments of a built-in, once for each way to fill in the one that is term.None, if any is.
func (e *Evaluator) Solutions(s *Site, solutions, args []term.ID) []term.ID {
	var values []term.ID
	output := s.Builtin.Output(len(args))
	switch {
	case output < 0 || args[output] != term.None:
		if e.Holds(s, args) {
			solutions = append(solutions, args...)
		}
	case s.Builtin == lang.Member:
		values = e.Members(s, nil, args[1])
	default:
		if result := e.Result(s, args[:output]); result != term.None {
			values = append(values, result)
		}
	}
	for _, value := range values {
		solutions = append(solutions, args...)
		solutions[len(solutions)-len(args)+output] = value
	}
	e.terms.Commit()
	return solutions
}

// Holds tests a built-in, with its sign, on all its arguments.
func (e *Evaluator) Holds(s *Site, args []term.ID) bool {
	var holds bool
	if last := len(args) - 1; s.Builtin < lang.Member {
		holds = e.Result(s, args[:last]) == args[last]
	} else {
		holds = e.test(s, args)
	}
	return holds == (s.Sign == lang.Positive)
}

func (e *Evaluator) test(s *Site, args []term.ID) bool {
	switch s.Builtin {
	case lang.Member:
		if e.terms.Kind(args[1]) == term.KindSet {
			_, found := e.placeIn(args[1], args[0])
			return found
		}
		_, isList := e.listLength(s, args[1])
		return isList && e.terms.ListHas(args[1], args[0])
	case lang.SubList, lang.SubSet:
		return e.collectionResult(s, args) != term.None
	case lang.InText:
		return e.areTexts(s, args...) && strings.Contains(e.textOf(args[1]), e.textOf(args[0]))
	}
	return e.holdsOfIntegers(s.Builtin, args)
}

func (e *Evaluator) holdsOfIntegers(builtin lang.Builtin, args []term.ID) bool {
	var n [3]int64
	for i, arg := range args {
		var isInteger bool
		if n[i], isInteger = e.terms.IntegerValue(arg); !isInteger || builtin <= lang.Prec && (n[i] < 0 || !e.Program.AllowsResult(arg)) {
			return false
		}
	}
	switch builtin {
	case lang.Int:
		return true
	case lang.Succ:
		return n[1] == n[0]+1
	case lang.Prec:
		return n[1] == n[0]-1
	case lang.Between:
		return n[0] <= n[2] && n[2] <= n[1]
	}
	result, outcome := builtin.Operator().Apply(n[0], n[1])
	return outcome == term.Defined && result == n[len(args)-1]
}

// Result returns the last argument of a built-in from the others, or term.None if it has none.
func (e *Evaluator) Result(s *Site, args []term.ID) term.ID {
	switch builtin := s.Builtin; {
	case builtin == lang.Call:
		if e.Call == nil {
			diag.FailMissingFunction(e.terms.Name(args[0]), s.Span)
		}
		return e.terms.List(e.Call(e.terms.Name(args[0]), args[1:], s.Span), term.EmptyList)
	case builtin == lang.MakeSet:
		return e.terms.Set(append(e.items[:0], args...))
	case builtin >= lang.AppendText:
		return e.textResult(s, args)
	}
	return e.collectionResult(s, args)
}

// collectionResult evaluates a built-in on lists or sets. A test that holds gives its first argument.
func (e *Evaluator) collectionResult(s *Site, args []term.ID) term.ID {
	builtin := s.Builtin
	compute := func() term.ID {
		switch {
		case builtin == lang.SubList && e.isSubList(s, args[0], args[1]), builtin == lang.SubSet && e.areSets(s, args...) && e.isSubset(args[0], args[1]):
			return args[0]
		case builtin >= lang.SubList:
			return term.None
		case builtin >= lang.Card, builtin == lang.Delete && e.terms.Kind(args[0]) == term.KindSet:
			return e.setResult(s, args)
		}
		return e.listResult(s, args)
	}
	switch builtin {
	case lang.Head, lang.Tail, lang.Length, lang.Last, lang.GetNth, lang.Card:
	default:
		if e.terms.IsLarge(args[0]) || builtin == lang.Union && e.terms.IsLarge(args[1]) {
			// What fails with a warning is worked out again, for the next place to get its own.
			return e.terms.Recall(int(builtin), args, func() (term.ID, bool) {
				result := compute()
				return result, result != term.None || !s.Warned
			})
		}
	}
	return compute()
}

// Members appends the members of a list or a set.
func (e *Evaluator) Members(s *Site, items []term.ID, collection term.ID) []term.ID {
	if e.terms.Kind(collection) == term.KindSet {
		e.budget.Spend(len(e.terms.Args(collection)))
		return append(items, e.terms.Args(collection)...)
	}
	if length, isList := e.listLength(s, collection); isList {
		items, _ = e.take(items, collection, length)
	}
	return items
}

func (e *Evaluator) warnKind(s *Site, id term.ID, wanted string) {
	if !s.Warned {
		s.Warned = true
		e.WarnOnce(s.Span, "this built-in does not hold: "+e.Describe(id)+" is not "+wanted)
	}
}
