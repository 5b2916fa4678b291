package symbol

import "herbrand/engine/internal/propositional"

// Entry returns the atom of a row.
func (e *Extension) Entry(row int) Entry {
	return Entry{propositional.Literal(e.Word(row)), int32(e.Predicate.Index), int32(row)}
}

// SortRows puts entries of one extension in term order.
func (t *Table) SortRows(e *Extension, entries []Entry) { t.sortRows(e, entries) }
