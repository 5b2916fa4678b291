package rewrite

import (
	"slices"
	"strings"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// flatten returns the operand that stands for a term without pools, innermost
// subterm first. A ground term goes straight into the function tables; any other
// compound one becomes a fresh variable and a literal.
func (c *conjunction) flatten(t *syntax.Term) core.Operand { return c.flattenInto(t, nil) }

func (c *conjunction) flattenAll(terms []*syntax.Term) []core.Operand {
	c.budget.Spend(len(terms))
	operands := c.operandPool.Take(len(terms))
	for i, t := range terms {
		operands[i] = c.flattenInto(t, nil)
	}
	return operands
}

// flattenUnbounded is flatten, but lets an operation leave DLV's range: the difference inside
// #absdiff may be negative, and "not +(X,Y,Z)" holds where the sum is too large.
func (c *conjunction) flattenUnbounded(t *syntax.Term) core.Operand {
	if !c.program.DLV || c.unbounded || t.Kind != syntax.OperationTerm || t.Operator.Unary() {
		return c.flatten(t)
	}
	args := append([]core.Operand{c.freshVariable("V", t.Span)}, c.flattenAll(t.Args)...)
	c.addFlat(core.Literal{Kind: core.Arithmetic, Operator: t.Operator, Unbounded: true, Args: args, Span: t.Span})
	return args[0]
}

// flattenInto is flatten, but uses target, if there is one, in place of a fresh variable.
func (c *conjunction) flattenInto(t *syntax.Term, target *core.Operand) core.Operand {
	c.descend(t)
	switch t.Kind {
	case syntax.VariableTerm:
		return c.variable(t)
	case syntax.AnonymousTerm:
		return c.anonymous(t)
	case syntax.FunctionTerm:
		if len(t.Args) > 0 {
			return c.function(c.terms.Function(t.Name, len(t.Args), false), c.flattenAll(t.Args), t.Span, target)
		}
		if value := c.constantValue(t.Name); value != term.None {
			return core.Constant(value)
		}
		return core.Constant(c.terms.Constant(t.Name, false))
	case syntax.OperationTerm:
		if inner := t.Args[0]; t.Operator == term.Minus && inner.Kind == syntax.FunctionTerm && len(inner.Args) > 0 {
			return c.function(c.terms.Function(inner.Name, len(inner.Args), true), c.flattenAll(inner.Args), t.Span, target)
		}
		if t.Operator == term.Absolute {
			return c.operation(t.Operator, []core.Operand{c.flattenUnbounded(t.Args[0])}, t.Span, target)
		}
		return c.operation(t.Operator, c.flattenAll(t.Args), t.Span, target)
	case syntax.RangeTerm:
		bounds := c.flattenAll(t.Args)
		return c.between(c.targetOrFresh(target, "R", t.Span), bounds[0], bounds[1], t.Span)
	case syntax.ListTerm:
		return c.list(c.flattenAll(t.Args), t.Span, target)
	case syntax.SetTerm:
		return c.set(c.flattenAll(t.Args), t.Span)
	case syntax.CallTerm:
		return c.call(t, target)
	case syntax.MaxIntTerm:
		return c.maxInt(t.Span, "#maxint")
	}
	return core.Constant(t.Value)
}

func (c *conjunction) targetOrFresh(target *core.Operand, stem string, span diag.Span) core.Operand {
	if target != nil {
		return *target
	}
	return c.freshVariable(stem, span)
}

func (c *conjunction) between(value, low, high core.Operand, span diag.Span) core.Operand {
	c.literals = append(c.literals, core.Literal{Kind: core.Range, Args: c.operands(value, low, high), Span: span})
	return value
}

func (c *conjunction) maxInt(span diag.Span, user string) core.Operand {
	if c.program.MaxInt == core.NoBound {
		c.log.Error(diag.Unsafe, span, user+" needs a largest integer", `set one with "#maxint = 100." or the option maxInt (-N=100)`)
		return core.Constant(term.Small(0))
	}
	return core.Constant(c.terms.Integer(c.program.MaxInt))
}

// groundValues returns the values of operands, unless one is a variable or a term
// over them would be too deep: that one is left to the grounder, which cuts it. They last until the next call.
func (c *conjunction) groundValues(operands []core.Operand) ([]term.ID, bool) {
	limit := c.program.MaxNesting
	for _, operand := range operands {
		if operand.IsVariable() || limit != core.NoBound && !c.unbounded && c.terms.Level(operand.Value) >= limit {
			return nil, false
		}
	}
	c.values = c.values[:0]
	for _, operand := range operands {
		c.values = append(c.values, operand.Value)
	}
	return c.values, true
}

func (c *conjunction) function(table *term.Table, args []core.Operand, span diag.Span, target *core.Operand) core.Operand {
	if values, ground := c.groundValues(args); ground {
		return core.Constant(table.Add(values))
	}
	stem := "T"
	if name := strings.TrimLeft(table.Name, "_'\""); table == c.terms.Cons {
		stem = "L"
	} else if name != "" && 'a' <= name[0]|0x20 && name[0]|0x20 <= 'z' {
		stem = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[name[0]|0x20-'a':][:1]
	}
	return c.define(core.Literal{Kind: core.Function, Table: table, Span: span}, args, stem, target)
}

// list takes the items and then the tail.
func (c *conjunction) list(parts []core.Operand, span diag.Span, target *core.Operand) core.Operand {
	rest := parts[len(parts)-1]
	for i := len(parts) - 2; i > 0; i-- {
		c.budget.Spend(1)
		rest = c.function(c.terms.Cons, []core.Operand{parts[i], rest}, span, nil)
	}
	if len(parts) == 1 {
		return rest
	}
	return c.function(c.terms.Cons, []core.Operand{parts[0], rest}, span, target)
}

func (c *conjunction) set(members []core.Operand, span diag.Span) core.Operand {
	if values, ground := c.groundValues(members); ground {
		return core.Constant(c.terms.Set(values))
	}
	set := c.freshVariable("S", span)
	c.literals = append(c.literals, core.Literal{Kind: core.Builtin, Builtin: lang.MakeSet, Args: append(members, set), Span: span})
	return set
}

// call flattens @name(…) to a member of the list of its results. Only a definition calls it at once.
func (c *conjunction) call(t *syntax.Term, target *core.Operand) core.Operand {
	args := c.flattenAll(t.Args)
	if values, ground := c.groundValues(args); ground && c.unbounded {
		if c.options.Call == nil {
			diag.FailMissingFunction(t.Name, t.Span)
		}
		if results := c.options.Call(t.Name, values, t.Span); len(results) == 1 {
			return core.Constant(results[0])
		}
	}
	results, value := c.freshVariable("L", t.Span), c.targetOrFresh(target, "V", t.Span)
	args = append(append([]core.Operand{core.Constant(c.terms.Constant(t.Name, false))}, args...), results)
	c.addFlat(core.Literal{Kind: core.Builtin, Builtin: lang.Call, Args: args, Span: t.Span})
	c.addFlat(core.Literal{Kind: core.Builtin, Builtin: lang.Member, Args: []core.Operand{value, results}, Span: t.Span})
	return value
}

// operation folds constants. What has no result is left to the grounder, which
// reports it only if the rule gets that far.
func (c *conjunction) operation(op term.Operator, args []core.Operand, span diag.Span, target *core.Operand) core.Operand {
	if last := args[len(args)-1]; !args[0].IsVariable() && !last.IsVariable() {
		value, outcome := c.terms.Compute(op, args[0].Value, last.Value)
		c.overflowed = c.overflowed || outcome == term.Overflowed
		if outcome == term.Defined && (op == term.Minus || c.unbounded || c.program.AllowsResult(value)) {
			c.program.CheckWrapping(value, span, c.log)
			return core.Constant(value)
		}
	}
	return c.define(core.Literal{Kind: core.Arithmetic, Operator: op, Span: span}, args, "V", target)
}

// define adds a literal that computes its first argument from inputs, and returns
// that argument. Equal terms share one literal.
func (c *conjunction) define(l core.Literal, inputs []core.Operand, stem string, target *core.Operand) core.Operand {
	standsFor := func(known *core.Literal) bool {
		return known.Kind == l.Kind && known.Table == l.Table && known.Operator == l.Operator && !known.Unbounded && slices.Equal(known.Args[1:], inputs)
	}
	for i := range min(len(c.literals), fewItems) {
		if known := &c.literals[i]; standsFor(known) {
			return known.Args[0]
		}
	}
	if len(c.literals) >= fewItems {
		hash := hashOf(&l, inputs)
		if index, found := c.shared[hash]; found && standsFor(&c.literals[index]) {
			return c.literals[index].Args[0]
		}
		if c.shared == nil {
			c.shared = map[uint64]int{}
		}
		c.shared[hash] = len(c.literals)
	}
	l.Args = c.operandPool.Take(1 + len(inputs))
	l.Args[0] = c.targetOrFresh(target, stem, l.Span)
	copy(l.Args[1:], inputs)
	c.addFlat(l)
	return l.Args[0]
}

func hashOf(l *core.Literal, inputs []core.Operand) uint64 {
	hash := uint64(l.Operator)
	if l.Table != nil {
		for i := range len(l.Table.Name) {
			hash = term.HashStep(hash, term.ID(l.Table.Name[i]))
		}
	}
	for _, input := range inputs {
		hash = term.HashStep(term.HashStep(hash, input.Value), term.ID(input.Variable+1))
	}
	return hash
}
