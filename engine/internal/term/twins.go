package term

// IsTwin reports whether a term is a string that is spelt as a constant of the store is, or the other way round.
func (s *Store) IsTwin(id ID) bool {
	twin := None
	switch {
	case id.IsSmall():
	case s.TableOf(id) == s.strings:
		twin, _, _ = s.findNamed(s.constants, s.leafText(id))
	case s.TableOf(id) == s.constants:
		twin, _, _ = s.findNamed(s.strings, s.leafText(id))
	}
	return twin != None
}

// HasTwins reports whether IsTwin holds of any term.
func (s *Store) HasTwins() bool {
	fewer := s.strings
	if s.constants.size < fewer.size {
		fewer = s.constants
	}
	for _, slot := range fewer.slots {
		if slot != 0 && s.IsTwin(ID(slot)) {
			return true
		}
	}
	return false
}
