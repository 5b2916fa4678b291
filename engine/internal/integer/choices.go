package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// A price is often a sum over options, of which one in each group is chosen. Taken one by one, each
// option may cost nothing, so the bounds of the sum would be useless. Each group becomes one variable instead.

// workPerOption is what the search for groups may take for each number with a condition.
const workPerOption = 2000

// option is a literal among those of a sum.
type option struct {
	// value is what it adds to the sum.
	value int64
	// rivals counts the members of the group at hand that rule it out.
	rivals int32
	// open means that the sum has it, and no group does yet.
	open bool
}

// grouper finds the groups of one sum at a time.
type grouper struct {
	// options is indexed by literal, and zero between sums.
	options   []option
	allowance int64
}

// addOption reports whether a literal is new to the sum.
func (g *grouper) addOption(b *budget.Budget, l solve.Literal, value int64) bool {
	for len(g.options) <= int(l|1) {
		g.options = budget.Append(b, g.options, option{})
	}
	o := &g.options[l]
	isNew := !o.open
	o.value, o.open, g.allowance = o.value+value, true, g.allowance+workPerOption
	return isNew
}

// takeGroup returns an open option and, greedily, others such that no two are true together. Their keys are their values.
func (g *grouper) takeGroup(search *solve.Control, first solve.Literal) (group []keyed) {
	b, candidates := search.Budget(), []solve.Literal{first}
	for i := 0; i < len(candidates); i++ {
		member := candidates[i]
		if int(g.options[member].rivals) != len(group) {
			continue
		}
		members := int32(len(group))
		group = budget.Append(b, group, keyed{g.options[member].value, int32(member)})
		if g.options[member] = (option{}); g.allowance <= 0 {
			break
		}
		_, work := search.Covers([]solve.Literal{member.Not()}, func(forced []solve.Literal) {
			for _, l := range forced {
				if rival := l.Not(); int(rival) < len(g.options) && g.options[rival].open && g.options[rival].rivals == members {
					if g.options[rival].rivals++; members == 0 {
						candidates = budget.Append(b, candidates, rival)
					}
				}
			}
		})
		g.allowance -= work
	}
	for _, l := range candidates {
		g.options[l].rivals = 0
	}
	return group
}

// covers reports whether one of some literals is seen to be always true.
func (g *grouper) covers(search *solve.Control, literals []solve.Literal) bool {
	if g.allowance <= 0 {
		return false
	}
	covers, work := search.Covers(literals, nil)
	g.allowance -= work
	return covers
}

// choiceOf returns a variable that has the value of the true one in a group, or else 0.
func (l *loader) choiceOf(group []keyed) view {
	literals := budget.Make[solve.Literal](l.budget, len(group)+3)[:0]
	for _, o := range group {
		literals = append(literals, solve.Literal(o.item))
	}
	if !l.grouper.covers(l.search, literals) {
		nothing := l.search.NewVariable()
		for _, chosen := range literals {
			l.clause(nothing.Not(), chosen.Not())
		}
		l.clause(append(literals, nothing)...)
		group = budget.Append(l.budget, group, keyed{0, int32(nothing)})
	}
	sortKeyed(l.budget, group)
	v := l.newVariable(group[0].key, group[len(group)-1].key)
	// reached says that the variable has at least the value at hand, and beyond that it has more.
	last, reached := l.passed(v), solve.Always
	for len(group) > 0 {
		value, count, beyond := group[0].key, 1, solve.Never
		for count < len(group) && group[count].key == value {
			count++
		}
		if count < len(group) {
			// One literal stands for both ends of the gap to the next value.
			beyond = l.search.NewVariable()
			if last = l.insertThreshold(last, v, value+1, beyond, false); group[count].key > value+1 {
				last = l.insertThreshold(last, v, group[count].key, beyond, false)
			}
			l.clause(beyond.Not(), reached)
		}
		literals = append(literals[:0], reached.Not(), beyond)
		for _, o := range group[:count] {
			chosen := solve.Literal(o.item)
			l.clause(chosen.Not(), reached)
			l.clause(chosen.Not(), beyond.Not())
			literals = append(literals, chosen)
		}
		l.clause(literals...)
		group, reached = group[count:], beyond
	}
	return v
}
