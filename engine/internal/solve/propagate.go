package solve

// propagate assigns what clauses, sums and propagators force, the cheapest first.
// At a conflict it returns false, with the false literals in s.conflict.
func (s *search) propagate() bool {
	for s.propagateUnits() {
		for _, p := range s.propagators.all {
			if !p.Propagate() {
				return false
			}
			if s.propagated < s.assigned {
				break
			}
		}
		if s.propagated == s.assigned {
			return true
		}
	}
	return false
}

// propagateUnits is where the search spends most of its time, so it is one flat function,
// which reaches into the stores of watches and clauses.
func (s *search) propagateUnits() bool {
	values := s.values
	for s.propagated < s.assigned {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		list := &s.watches.lists[falsified]
		s.spend(1 + int(list.end-list.start))

		for _, w := range s.watches.pool[list.start:list.middle] {
			// The values are bits, so this asks whether one is false and neither is true.
			first, second := values[w.first], values[w.second]
			if first|second != False {
				continue
			}
			if first == Unassigned {
				s.assign(w.first, byShortClause.with(uint32(falsified), uint32(w.second)))
			} else if second == Unassigned {
				s.assign(w.second, byShortClause.with(uint32(falsified), uint32(w.first)))
			} else {
				s.shortConflict = [3]Literal{falsified, w.first, w.second}
				s.conflict = s.shortConflict[:]
				return false
			}
		}

		watches := s.watches.pool[list.middle:list.end]
		for i := 0; ; i++ {
			for i < len(watches) && values[watches[i].first] == True {
				i++
			}
			if i == len(watches) {
				break
			}
			w := &watches[i]
			if w.second >= sumWatch {
				if !s.sums.countFalse(uint32(w.second - sumWatch)) {
					return false
				}
				continue
			}
			c := w.second
			clause := s.clauses.words[c+clauseHeader:][:s.clauses.words[c+sizeWord]]
			other := clause[0] ^ clause[1] ^ falsified
			w.first = other
			if values[other] == True {
				continue
			}
			resume := int(s.clauses.words[c+resumeWord])
			k := resume
			for k < len(clause) && values[clause[k]] == False {
				k++
			}
			if k == len(clause) {
				for k = 2; k < resume && values[clause[k]] == False; {
					k++
				}
				if k == resume {
					clause[0], clause[1] = other, falsified
					if values[other] == False {
						s.conflict = clause
						s.clauses.touch(clauseRef(c))
						return false
					}
					s.assign(other, byClause|reason(c))
					continue
				}
			}
			s.clauses.words[c+resumeWord] = Literal(k)
			replacement := clause[k]
			if values[replacement] == True {
				w.first = replacement
				continue
			}
			clause[0], clause[1], clause[k] = other, replacement, falsified
			i--
			list.end--
			*w, watches = watches[len(watches)-1], watches[:len(watches)-1]
			target := &s.watches.lists[replacement]
			if target.end == target.limit {
				s.watches.widen(target)
				watches = s.watches.pool[list.middle:list.end]
			}
			s.watches.pool[target.end] = watch{other, c}
			target.end++
		}
	}
	return true
}
