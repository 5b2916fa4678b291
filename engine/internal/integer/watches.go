package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

type watchKind uint8

const (
	// reachesThreshold raises view to the threshold at index.
	reachesThreshold watchKind = iota
	// enablesEdge follows the edge at index among those from view.
	enablesEdge
	// wakesConstraint runs the constraint at index.
	wakesConstraint
)

// watch is something to do when a literal becomes true.
type watch struct {
	kind        watchKind
	view        view
	index, next int32
}

// watches holds a linked list for each literal.
type watches struct {
	heads []int32
	all   []watch
}

func (w *watches) first(l solve.Literal) int32 {
	if int(l) >= len(w.heads) {
		return none
	}
	return w.heads[l]
}

func (w *watches) add(b *budget.Budget, l solve.Literal, added watch) {
	if l.Variable() == solve.Always.Variable() {
		return
	}
	for int(l) >= len(w.heads) {
		w.heads = budget.Append(b, w.heads, none)
	}
	added.next, w.heads[l] = w.heads[l], int32(len(w.all))
	w.all = budget.Append(b, w.all, added)
}

// removeLast takes back the last call of add, which was for this literal.
func (w *watches) removeLast(l solve.Literal) {
	w.heads[l] = w.all[len(w.all)-1].next
	w.all = w.all[:len(w.all)-1]
}
