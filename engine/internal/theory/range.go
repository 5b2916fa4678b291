package theory

import (
	"strconv"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// WarnOfDefaultRange warns of what the default range of the variables decides: a constraint that
// cannot hold within it and, if costs count, an objective that nothing else bounds.
func WarnOfDefaultRange(program *propositional.Program, symbols *symbol.Table, costsCount bool, b *budget.Budget, log *diag.Log) {
	integers := program.Integers
	if integers == nil {
		return
	}
	// In clingo-dl's programs the range widens with the numbers.
	if !integers.OnlyDifferences {
		warnOutOfReach(integers, symbols, b, log)
	}
	if costsCount {
		warnUnbounded(program, symbols, b, log)
	}
}

func warnOutOfReach(integers *propositional.Integers, symbols *symbol.Table, b *budget.Budget, log *diag.Log) {
	hasDomain := budget.Make[bool](b, integers.Variables+1)
	for i := range integers.Constraints {
		if c := &integers.Constraints[i]; c.Kind == propositional.Domain {
			hasDomain[c.Variable] = true
		}
	}
	for i := range integers.Constraints {
		c := &integers.Constraints[i]
		b.Spend(1 + len(c.Addends))
		if variable := outOfReach(c, hasDomain); variable != 0 {
			name := describe(symbols.Terms, symbols.Variables.Name(variable))
			log.Warn(diag.OutOfRange, c.Span, "this can never hold: "+name+" has no &dom, so it lies within ±"+strconv.Itoa(propositional.DefaultRange),
				"give it a &dom that is wide enough, or set the option integerRange")
			return
		}
	}
}

// outOfReach returns a variable of a sum that has only variables without a domain, and cannot get as far as its bound. Otherwise it returns 0.
func outOfReach(c *propositional.Constraint, hasDomain []bool) (variable propositional.Variable) {
	if c.Bound >= 0 && c.Relation&term.Less != 0 || c.Bound <= 0 && c.Relation&term.Greater != 0 {
		return 0
	}
	var reach float64
	for _, a := range c.Addends {
		if hasDomain[a.Variable] || a.Times != 0 {
			return 0
		}
		size := float64(max(a.Factor, -a.Factor))
		if a.Variable != 0 {
			size, variable = size*propositional.DefaultRange, a.Variable
		}
		reach += size
	}
	if reach >= float64(max(c.Bound, -c.Bound)) {
		return 0
	}
	return variable
}
