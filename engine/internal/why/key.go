package why

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// key is the terms of an atom that have a value, also inside function terms.
type key struct {
	paths  relation.Key
	values []term.ID
	inputs choices
}

// maxDescent is how deep an index looks into terms. What lies deeper is compared row by row.
const maxDescent = 6

// keyOf returns a key that the next call reuses.
func (s *search) keyOf(l *core.Literal) *key {
	k := &s.lastKey
	k.paths, k.values, k.inputs = k.paths[:0], k.values[:0], 0
	for column, arg := range l.Args {
		s.addToKey(k, arg, relation.Path{Column: column})
	}
	return k
}

func (s *search) addToKey(k *key, o core.Operand, path relation.Path) {
	if definition := s.openDefinition(o); definition != nil {
		s.Budget.Descend()
		for position, part := range definition.Args[1:] {
			inner := path
			if len(path.Descent) < maxDescent {
				inner = path.Into(definition.Table, position)
			}
			s.addToKey(k, part, inner)
		}
	} else if s.bound.Has(o) {
		if o.IsVariable() {
			k.inputs |= s.origins[o.Variable]
		}
		if len(path.Descent) < maxDescent {
			k.paths, k.values = append(k.paths, path), append(k.values, s.value(o))
		}
	}
}
