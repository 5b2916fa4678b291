package symbol

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// fewRows is the number up to which rows are sorted by comparing them.
const fewRows = 200

// sortRows puts entries of one extension in term order. Comparing terms is dear, and a column
// seldom has many different ones: so only those are compared, and the rows are then
// distributed by rank, last column first.
func (t *Table) sortRows(e *Extension, entries []Entry) {
	if len(entries) <= fewRows {
		budget.Sort(t.budget, entries, t.compare)
		return
	}
	from, to := entries, budget.Make[Entry](t.budget, len(entries))
	groups := budget.Make[int32](t.budget, len(entries))
	values := relation.NewTable(1, t.budget)
	for column := int32(e.Predicate.Arity) - 1; column >= 0; column-- {
		values.Clear()
		at := []int32{column}
		for i, entry := range from {
			t.budget.Spend(1)
			group, _ := values.Insert(e.Tuple(int(entry.row)), at)
			groups[i] = int32(group)
			values.SetWord(group, values.Word(group)+1)
		}
		ordered := budget.Make[term.ID](t.budget, values.Len)
		for group := range ordered {
			ordered[group] = values.Tuple(group)[0]
		}
		// Each value's count becomes the place of its first row.
		var place int32
		for _, value := range t.Terms.SortDistinct(ordered) {
			group := values.Find([]term.ID{value}, term.Positions(1))
			count := values.Word(group)
			values.SetWord(group, place)
			place += count
		}
		for i, entry := range from {
			place := values.Word(int(groups[i]))
			to[place] = entry
			values.SetWord(int(groups[i]), place+1)
		}
		from, to = to, from
	}
	copy(entries, from)
}
