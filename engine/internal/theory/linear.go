package theory

import (
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

type addend = propositional.Addend

// evaluator multiplies expressions out to sums of addends, and numbers the variables that it meets.
type evaluator struct {
	terms  *term.Store
	budget *budget.Budget
	// variables has the name of variable v in row v-1.
	variables relation.Table
	// products says that two variables may be multiplied.
	products bool
	// sum is the sum so far. While an expression is evaluated, each of its operands is a stretch at the end, from one of starts on.
	sum    []addend
	starts []int
	like   relation.Table
	pool   budget.Pool[addend]
}

func newEvaluator(terms *term.Store, b *budget.Budget) evaluator {
	return evaluator{terms: terms, budget: b, variables: relation.NewTable(1, b), like: relation.NewTable(3, b)}
}

func valueOf(leaf core.Operand, row []term.ID) term.ID {
	if leaf.IsVariable() {
		return row[leaf.Variable]
	}
	return leaf.Value
}

func spanOf(e core.Expression) diag.Span { return e[len(e)-1].Span }

// add adds factor times an expression to the sum, while a condition holds.
func (v *evaluator) add(e core.Expression, row []term.ID, factor int64, condition literal) {
	first := len(v.sum)
	v.budget.Spend(len(e))
	for i := range e {
		if node := &e[i]; node.IsOperation {
			v.operate(node)
		} else {
			v.starts = append(v.starts, len(v.sum))
			v.sum = budget.Append(v.budget, v.sum, v.leaf(valueOf(node.Leaf, row), node.Span))
		}
	}
	v.starts = v.starts[:0]
	for i := first; i < len(v.sum); i++ {
		v.sum[i].Factor, v.sum[i].Condition = factor*v.sum[i].Factor, condition
	}
}

func (v *evaluator) leaf(id term.ID, at diag.Span) addend {
	if n, isInteger := v.terms.IntegerValue(id); isInteger {
		return addend{Factor: n}
	}
	factor := int64(1)
	switch kind := v.terms.Kind(id); {
	case kind == term.KindString && isReal(v.terms.Name(id)):
		diag.Fail(diag.Unsupported, at, lang.NoReals, lang.NoRealsHint)
	case (kind == term.KindConstant || kind == term.KindFunction) && v.terms.TableOf(id).Negated:
		factor, id = -1, v.terms.Negate(id)
		v.terms.Commit()
	}
	row, _ := v.variables.Insert([]term.ID{id}, term.Positions(1))
	return addend{Factor: factor, Variable: propositional.Variable(row + 1)}
}

// isReal reports whether a string is a real number as clingo-dl's users write it, such as "1.5".
func isReal(text string) bool {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return fraction != "" && strings.Trim(whole+fraction, "0123456789") == ""
}

// operate replaces the operands of an operation by its result. One without variables is always a single addend.
func (v *evaluator) operate(node *core.ExpressionNode) {
	op, middle := node.Operator, v.starts[len(v.starts)-1]
	if !op.Unary() {
		v.starts = v.starts[:len(v.starts)-1]
	}
	start := v.starts[len(v.starts)-1]
	left, right := v.sum[start:middle], v.sum[middle:]
	switch {
	case isNumber(right) && (op.Unary() || isNumber(left)):
		v.sum[start].Factor = apply(op, v.sum[start].Factor, right[0].Factor, node.Span)
		v.sum = v.sum[:start+1]
	case op == term.Add:
	case op == term.Subtract || op == term.Minus:
		v.scale(right, -1, node.Span)
	case op != term.Multiply:
		diag.Fail(diag.Theory, node.Span, "this is not linear: "+op.String()+" needs numbers, and "+v.someVariable(v.sum[start:])+" is an integer variable",
			"give the result a variable of its own, and tie that to the operands with &sum")
	case isNumber(right):
		v.scale(left, right[0].Factor, node.Span)
		v.sum = v.sum[:middle]
	case isNumber(left):
		v.scale(right, left[0].Factor, node.Span)
		v.sum = append(v.sum[:start], right...)
	default:
		v.sum = append(v.sum[:start], v.multiply(left, right, node.Span)...)
	}
}

func isNumber(sum []addend) bool { return len(sum) == 1 && sum[0].Variable == 0 }

func apply(op term.Operator, a, b int64, at diag.Span) int64 {
	n, outcome := op.Apply(a, b)
	switch outcome {
	case term.Undefined:
		diag.Fail(diag.Theory, at, "this divides by zero", "")
	case term.Overflowed:
		diag.Fail(diag.Overflow, at, "a number or a factor in this term is beyond ±(2^53-1)", "count in a larger unit")
	}
	return n
}

func (v *evaluator) scale(sum []addend, factor int64, at diag.Span) {
	v.budget.Spend(len(sum))
	for i := range sum {
		sum[i].Factor = apply(term.Multiply, sum[i].Factor, factor, at)
	}
}

// multiply multiplies out two sums that both have variables.
func (v *evaluator) multiply(left, right []addend, at diag.Span) (product []addend) {
	if !v.products {
		diag.Fail(diag.Theory, at, "this is not linear: it multiplies the integer variables "+v.someVariable(left)+" and "+v.someVariable(right),
			"a product needs &nsum, as in &nsum { x*y } = z; if one of them is meant as a number, define it with #const")
	}
	for _, a := range left {
		v.budget.Spend(len(right))
		for _, b := range right {
			if a.Times != 0 && b.Variable != 0 || b.Times != 0 && a.Variable != 0 {
				diag.Fail(diag.Theory, at, "this multiplies more than two integer variables", "give the product of two a variable of its own, as in &nsum { x*y } = xy")
			}
			factor := apply(term.Multiply, a.Factor, b.Factor, at)
			times := max(a.Times, b.Times, min(a.Variable, b.Variable))
			product = budget.Append(v.budget, product, addend{Factor: factor, Variable: max(a.Variable, b.Variable), Times: times})
		}
	}
	return product
}

// someVariable returns the name of the first variable of a sum that has one.
func (v *evaluator) someVariable(sum []addend) string {
	for sum[0].Variable == 0 {
		sum = sum[1:]
	}
	return describe(v.terms, v.variables.Tuple(int(sum[0].Variable - 1))[0])
}

func describe(terms *term.Store, id term.ID) string {
	printer := terms.NewPrinter()
	printer.Term(id)
	return string(printer.Text)
}

// number returns the value of an expression that must have no variable.
func (v *evaluator) number(e core.Expression, row []term.ID, what string) int64 {
	if v.add(e, row, 1, 0); !isNumber(v.sum) {
		diag.Fail(diag.Theory, spanOf(e), what+" must be a number, and "+v.someVariable(v.sum)+" is none", "if it is meant as a constant, define it with #const")
	}
	n := v.sum[0].Factor
	v.sum = v.sum[:0]
	return n
}

// take returns the sum with like terms collected, apart from its number without a condition, and starts a new one.
func (v *evaluator) take(at diag.Span) (addends []addend, number int64) {
	collected := v.sum[:0]
	v.like.Clear()
	for _, a := range v.sum {
		if a.Variable == 0 && a.Condition == 0 {
			number = apply(term.Add, number, a.Factor, at)
		} else if row, added := v.like.Insert([]term.ID{term.ID(a.Variable), term.ID(a.Times), term.ID(a.Condition)}, term.Positions(3)); added {
			collected = append(collected, a)
		} else {
			collected[row].Factor = apply(term.Add, collected[row].Factor, a.Factor, at)
		}
	}
	// There is room for the number.
	addends, v.sum = v.pool.Take(len(collected) + 1)[:0], v.sum[:0]
	for _, a := range collected {
		if a.Factor != 0 {
			addends = append(addends, a)
		}
	}
	return addends, number
}

// takeWhole is take, with the number as the last addend.
func (v *evaluator) takeWhole(at diag.Span) []addend {
	addends, number := v.take(at)
	if number != 0 {
		addends = append(addends, addend{Factor: number})
	}
	return addends
}
