package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// directive is the consumer of the body of a weak constraint or a directive.
type directive struct{ *rule }

func (d directive) Take(j *join.Join) bool {
	if !d.commit(j) {
		return true
	}
	switch d.Kind {
	case core.Weak:
		d.addCost(j)
	case core.Show:
		if d.out.addTuple(&d.out.shown.tupleSet, j, d.operands) {
			shown := symbol.ShownTerm{Term: d.frame.Registers[d.operands[0]], Source: d.Span}
			d.out.Symbols.ShownTerms = budget.Append(d.budget, d.out.Symbols.ShownTerms, shown)
		}
	case core.External:
		d.addExternal()
	case core.Possible:
		d.out.addFact(d.head[0], d.frame.Registers)
	case core.Heuristic:
		d.addHeuristic(j)
	case core.Edge:
		d.addEdge(j)
	case core.Project:
		if atom, found := d.out.extension(&d.Body[0]).Number(d.valuesAt(d.operands)); found {
			d.out.Program.Projected = budget.Append(d.budget, d.out.Program.Projected, atom)
		}
	}
	d.out.attendIfDue()
	return true
}

// integerAt returns one of a directive's terms, which must be an integer.
func (d directive) integerAt(index int, what string) (int64, bool) {
	id := d.frame.Registers[d.operands[index]]
	value, isInteger := d.terms.IntegerValue(id)
	if !isInteger && !d.eval.HasWarned(d.Span) {
		d.eval.WarnOnce(d.Span, "the "+what+" "+d.eval.Describe(id)+" is not an integer, so this instance is dropped")
	}
	return value, isInteger
}

// keywordAt returns which of keywords one of a directive's terms is.
func (d directive) keywordAt(index int, keywords []string, what string) (uint8, bool) {
	id := d.frame.Registers[d.operands[index]]
	if d.terms.Kind(id) == term.KindConstant && !d.terms.TableOf(id).Negated {
		if found := slices.Index(keywords, d.terms.Name(id)); found >= 0 {
			return uint8(found), true
		}
	}
	d.eval.WarnOnce(d.Span, d.eval.Describe(id)+" is not "+what+", so this instance is dropped")
	return 0, false
}

func (d directive) addCost(j *join.Join) {
	weight, hasWeight := d.integerAt(0, "weight")
	level, hasLevel := d.integerAt(1, "level")
	if !hasWeight || !hasLevel || !d.out.addTuple(&d.out.costs.tupleSet, j, d.operands) {
		return
	}
	if d.out.levelTotals == nil {
		d.out.levelTotals = map[int64]int64{}
	}
	total := d.out.levelTotals[level] + max(weight, -weight)
	if d.out.levelTotals[level] = total; total > term.MaxInteger {
		join.Fault{Span: d.Span, What: "the sum of the weights at one level"}.Report()
	}
}

func (d directive) valuesAt(registers []int32) []term.ID {
	d.args = d.args[:0]
	for _, register := range registers {
		d.args = append(d.args, d.frame.Registers[register])
	}
	return d.args
}

func (d directive) addEdge(j *join.Join) {
	var ends [2]int32
	for i := range ends {
		row, added := d.out.nodes.Insert(d.frame.Registers, d.operands[i:i+1])
		if ends[i] = int32(row); added {
			d.out.Symbols.Nodes = budget.Append(d.budget, d.out.Symbols.Nodes, d.out.nodes.Tuple(row)[0])
		}
	}
	condition, _ := d.out.appendBody(nil, j)
	d.out.Program.Edges = budget.Append(d.budget, d.out.Program.Edges, propositional.Edge{From: ends[0], To: ends[1], Condition: condition})
}

// addExternal declares an atom. The body only says which atoms, so it may be undecided.
func (d directive) addExternal() {
	value, valid := d.keywordAt(0, propositional.ExternalValues[:], "true, false, free or release")
	if !valid {
		return
	}
	if atom := d.out.addPossible(d.head[0], d.frame.Registers); atom != symbol.Fact {
		external := propositional.External{Atom: atom, Value: propositional.ExternalValue(value), Step: int32(d.out.past.steps)}
		d.out.Program.Externals = budget.Append(d.budget, d.out.Program.Externals, external)
	}
}

func (d directive) addHeuristic(j *join.Join) {
	const firstArgument = 3
	bias, hasBias := d.integerAt(0, "bias")
	priority, hasPriority := d.integerAt(1, "priority")
	modifier, hasModifier := d.keywordAt(2, propositional.Modifiers[:], "level, sign, factor, init, true or false")
	if hasPriority && priority < 0 {
		d.eval.WarnOnce(d.Span, "a priority cannot be negative, so this instance is dropped")
	}
	atom, found := d.out.extension(&d.Body[0]).Number(d.valuesAt(d.operands[firstArgument:]))
	if !hasBias || !hasPriority || priority < 0 || !hasModifier || !found || atom == symbol.Fact {
		return
	}
	condition, _ := d.out.appendBody(nil, j)
	own := slices.Index(condition, atom)
	heuristic := propositional.Heuristic{Atom: atom, Modifier: modifier, Bias: bias, Priority: priority, Condition: slices.Delete(condition, own, own+1)}
	d.out.Program.Heuristics = budget.Append(d.budget, d.out.Program.Heuristics, heuristic)
}
