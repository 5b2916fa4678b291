package evaluate

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// listResult evaluates a built-in on a list. It copies only the cells before the last one that changes.
func (e *Evaluator) listResult(s *Site, args []term.ID) term.ID {
	terms, list, builtin := e.terms, args[0], s.Builtin
	if cell := terms.Cons.Match(list); cell != nil && builtin == lang.Head {
		return cell[0]
	} else if cell != nil && builtin == lang.Tail {
		return cell[1]
	}
	size, isList := e.listLength(s, list)
	position, _ := terms.IntegerValue(args[len(args)-1])
	index, rest := int(position)-1, term.EmptyList
	switch {
	case !isList:
		return term.None
	case builtin == lang.Length:
		return terms.Integer(int64(size))
	case builtin == lang.Last && size > 0:
		return terms.Args(terms.Drop(list, size-1))[0]
	case builtin == lang.GetNth && 0 <= index && index < size:
		return terms.Args(terms.Drop(list, index))[0]
	case builtin == lang.Append:
		if rest = args[1]; terms.Kind(rest) != term.KindList {
			e.warnKind(s, rest, "a list")
			return term.None
		}
		if rest == term.EmptyList {
			return list
		}
		e.items, _ = e.take(e.items[:0], list, size)
	case builtin == lang.DelNth && 0 <= index && index < size:
		e.items, rest = e.take(e.items[:0], list, index)
		rest = terms.Drop(rest, 1)
	case builtin == lang.InsNth && 0 <= index && index <= size:
		e.items, rest = e.take(e.items[:0], list, index)
		e.items = append(e.items, args[1])
	case builtin == lang.InsLast:
		e.items, _ = e.take(e.items[:0], list, size)
		e.items = append(e.items, args[1])
	case builtin == lang.Reverse:
		e.items, _ = e.take(e.items[:0], list, size)
		slices.Reverse(e.items)
	case builtin == lang.Select, builtin == lang.Delete:
		return e.without(list, args[1], builtin == lang.Delete)
	case builtin == lang.Flatten:
		e.flatten(list)
	case builtin == lang.ReverseDeep, builtin == lang.SelectDeep, builtin == lang.DeleteDeep:
		return e.atEveryDepth(builtin, list, args[len(args)-1])
	default:
		return term.None
	}
	return terms.List(e.items, rest)
}

// listLength warns of a term that is no list.
func (e *Evaluator) listLength(s *Site, list term.ID) (int, bool) {
	e.budget.Spend(4)
	length, isList := e.terms.ListLength(list)
	if !isList {
		e.warnKind(s, list, "a list")
	}
	return length, isList
}

// take appends the first n items of a list, and returns the rest of it.
func (e *Evaluator) take(items []term.ID, list term.ID, n int) ([]term.ID, term.ID) {
	e.budget.Spend(n)
	for items = budget.Grow(e.budget, items, n); n > 0; n-- {
		cell := e.terms.Cons.Match(list)
		items, list = append(items, cell[0]), cell[1]
	}
	return items, list
}

// without removes the first occurrence of an item from a list, or every one.
func (e *Evaluator) without(list, item term.ID, every bool) term.ID {
	e.items = e.items[:0]
	for more := true; more && e.terms.ListHas(list, item); more = every {
		for found := false; !found; {
			e.budget.Spend(1)
			cell := e.terms.Cons.Match(list)
			if list, found = cell[1], cell[0] == item; !found {
				e.items = budget.Append(e.budget, e.items, cell[0])
			}
		}
	}
	return e.terms.List(e.items, list)
}

// flatten sets the scratch items to the items of a list and of the lists in it, at any depth.
func (e *Evaluator) flatten(list term.ID) {
	e.items = e.items[:0]
	for pending := []term.ID{list}; len(pending) > 0; {
		e.budget.Spend(1)
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if cell := e.terms.Cons.Match(next); cell != nil {
			pending = append(pending, cell[1], cell[0])
		} else if next != term.EmptyList {
			e.items = budget.Append(e.budget, e.items, next)
		}
	}
}

// atEveryDepth reverses a list and the lists in it, or removes from them the first occurrence of an item, or every one.
func (e *Evaluator) atEveryDepth(builtin lang.Builtin, list, item term.ID) term.ID {
	// An open list has its finished items in done, from first on.
	type open struct {
		rest  term.ID
		first int
	}
	removes, done := builtin != lang.ReverseDeep, e.items[:0]
	for stack := []open{{list, 0}}; len(stack) > 0; {
		e.budget.Spend(1)
		top := &stack[len(stack)-1]
		cell := e.terms.Cons.Match(top.rest)
		if cell == nil {
			items := done[top.first:]
			if builtin == lang.ReverseDeep {
				slices.Reverse(items)
			}
			done, stack = append(done[:top.first], e.terms.List(items, term.EmptyList)), stack[:len(stack)-1]
			continue
		}
		next := cell[0]
		top.rest = cell[1]
		if _, isList := e.terms.ListLength(next); next == item && removes {
			removes = builtin == lang.DeleteDeep
		} else if isList {
			stack = append(stack, open{next, len(done)})
		} else {
			done = budget.Append(e.budget, done, next)
		}
	}
	e.items = done
	return done[0]
}

// isSubList reports whether part is a run of consecutive items of whole.
func (e *Evaluator) isSubList(s *Site, part, whole term.ID) bool {
	size, isList := e.listLength(s, part)
	room, wholeIsList := e.listLength(s, whole)
	if !isList || !wholeIsList || size > room {
		return false
	}
	e.items, _ = e.take(e.items[:0], part, size)
	if size == 0 {
		return true
	}
	// As Knuth, Morris and Pratt do: borders[i] is the longest proper prefix of items[:i+1] that also ends it.
	items, borders := e.items, append(e.others[:0], 0)
	extend := func(matched, next term.ID) term.ID {
		for matched > 0 && items[matched] != next {
			matched = borders[matched-1]
		}
		if items[matched] == next {
			matched++
		}
		return matched
	}
	for i, item := range items[1:] {
		borders = append(borders, extend(borders[i], item))
	}
	e.others = borders
	var matched term.ID
	for int(matched) < size {
		if e.budget.Spend(1); matched == 0 {
			whole = e.terms.ListFrom(whole, items[0])
		}
		cell := e.terms.Cons.Match(whole)
		if cell == nil {
			return false
		}
		matched, whole = extend(matched, cell[0]), cell[1]
	}
	return true
}
