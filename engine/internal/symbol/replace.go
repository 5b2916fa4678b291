package symbol

import "herbrand/engine/internal/core"

// Replace turns to another program. Kept has for each of its predicates the extension to go on with, or nil.
// The atoms of the other extensions lose their names.
func (t *Table) Replace(p *core.Program, kept []*Extension) {
	places := make([]int32, len(t.Extensions)+1)
	t.Extensions, t.Selective = nil, p.Selective
	t.Cover(p)
	for i, e := range kept {
		if e != nil {
			places[e.Predicate.Index+1] = int32(i + 1)
			e.Predicate, e.Visible, t.Extensions[i] = p.Predicates[i], t.Extensions[i].Visible, e
		}
	}
	for atom := range t.origins {
		// A step that was taken back may have left names behind.
		if at := &t.origins[atom]; int(at.predicate) < len(places) {
			at.predicate = places[at.predicate]
		} else {
			at.predicate = 0
		}
	}
}
