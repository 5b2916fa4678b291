package theory

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// groups lists rows by their first few columns, in order.
type groups struct {
	// keys has for each its first row, plus one, and following for each row the next, plus one.
	keys      relation.Table
	following []int32
}

func newGroups(rows, columns int, tuple func(row int) []term.ID, b *budget.Budget) *groups {
	g := &groups{keys: relation.NewTable(columns, b), following: budget.Make[int32](b, rows)}
	at := term.Positions(columns)
	for row := rows - 1; row >= 0; row-- {
		b.Spend(1)
		key, _ := g.keys.Insert(tuple(row), at)
		g.following[row] = g.keys.Word(key)
		g.keys.SetWord(key, int32(row+1))
	}
	return g
}

// first returns the first row that starts as key does, or relation.Missing.
func (g *groups) first(key []term.ID) int {
	row := g.keys.Find(key, term.Positions(g.keys.Stride-1))
	if row == relation.Missing {
		return row
	}
	return int(g.keys.Word(row)) - 1
}

// next returns the next row of a row's group, or relation.Missing.
func (g *groups) next(row int) int { return int(g.following[row]) - 1 }
