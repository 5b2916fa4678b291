package core

// IsFact reports whether a rule stands for facts. One with a range or arithmetic in it has a body, but reads no atom.
func (r *Rule) IsFact() bool {
	isFact := r.Kind == Disjunctive && len(r.Head) == 1 && len(r.Conditional) == 0
	r.EachBodyAtom(func(*Literal, bool) { isFact = false })
	return isFact
}
