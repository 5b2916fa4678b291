package solve

import "herbrand/engine/internal/budget"

// analysis turns a conflict into a clause.
type analysis struct {
	*assignment
	clauses     *clauseStore
	sums        *sumStore
	propagators *propagators
	order       *order

	learnt []Literal
	// usedReasons holds the stored reasons that the conflict relies on as clauses, each after its length.
	usedReasons []Literal
	marked      []Variable
	frames      []minimiseFrame
	short       [2]Literal
}

// makeRoom spares the inner loops checking for it: their lists never hold more than an entry per literal of the trail.
func (s *analysis) makeRoom() {
	s.learnt = budget.Grow(s.budget, s.learnt[:0], s.assigned)
	s.marked = budget.Grow(s.budget, s.marked, s.assigned)
}

// antecedents returns the false literals of a reason, valid until the next call. They may include Never.
func (s *analysis) antecedents(why reason) []Literal {
	first, second := uint32(why>>32)&(1<<30-1), uint32(why)
	switch why & reasonKind {
	case byShortClause:
		s.short[0], s.short[1] = Literal(first), Literal(second)
		return s.short[:]
	case byClause:
		return s.clauses.literalsOf(clauseRef(second))[1:]
	case bySum:
		return s.sums.falsified[s.sums.headers[first].start:][:second]
	}
	if why >= byPropagator {
		return s.propagators.explain(why)
	}
	return s.storedReasons[second : second+first]
}

// minimiseFrame is a variable whose antecedents are being checked, and the index of the next one.
type minimiseFrame struct {
	variable Variable
	next     uint32
}

// analyse resolves the conflict back to its first unique implication point, which it puts
// first in s.learnt. The other literals of s.learnt are left marked as seen.
func (s *analysis) analyse() {
	s.makeRoom()
	learnt := s.learnt[:1]
	level, open, position := s.level(), 0, s.assigned
	for literals, previous := s.conflict, decided; ; {
		s.spend(len(literals))
		for _, l := range literals {
			a := &s.variables[l.Variable()]
			if a.mark != unmarked || a.level == 0 {
				continue
			}
			a.mark = seen
			s.order.bump(l.Variable())
			if a.level == level {
				open++
			} else {
				learnt = append(learnt, l)
			}
		}
		for position--; s.variables[s.trail[position].Variable()].mark == unmarked; {
			position--
		}
		a := &s.variables[s.trail[position].Variable()]
		a.mark = unmarked
		if open--; open == 0 {
			break
		}
		// Sums and loops force many literals for one reason.
		if a.reason == previous {
			literals = nil
			continue
		}
		previous, literals = a.reason, s.antecedents(a.reason)
		switch a.reason & reasonKind {
		case byClause:
			s.clauses.touch(clauseRef(a.reason))
		case bySum:
			s.sums.noteUse(uint32((a.reason-bySum)>>32), len(literals))
		case byStored:
			if a.reason < byPropagator {
				s.noteReason(s.trail[position], literals)
			}
		}
	}
	learnt[0] = s.trail[position].Not()
	s.learnt = learnt
}

// noteReason keeps the clause of a stored reason for learnReasons.
func (s *analysis) noteReason(l Literal, others []Literal) {
	s.usedReasons = budget.Grow(s.budget, s.usedReasons, len(others)+2)
	s.usedReasons = append(append(s.usedReasons, Literal(len(others)+1), l), others...)
}

// learnReasons stores the noted clauses in which backjumping has left two literals to watch.
// As a clause, a loop formula also makes the last outside support of a true atom true.
func (s *analysis) learnReasons(glue Literal) {
	for rest := s.usedReasons; len(rest) > 0; rest = rest[1+rest[0]:] {
		clause, open := rest[1:1+rest[0]], 0
		s.spend(len(clause))
		for i := 0; i < len(clause) && open < 2; i++ {
			if l := clause[i]; s.values[l] == Unassigned {
				clause[open], clause[i] = l, clause[open]
				open++
			}
		}
		if open == 2 && clause[0].Variable() != clause[1].Variable() {
			s.clauses.store(clause, s.clauses.now(), min(Literal(len(clause)-1), glue))
		}
	}
	s.usedReasons = s.usedReasons[:0]
}

// minimise drops the literals of s.learnt that the others imply, and clears the marks.
func (s *analysis) minimise() {
	// A literal can only follow from others of its level. A wrapped stamp merely wastes a look.
	s.stamp++
	for _, l := range s.learnt[1:] {
		s.levelStamps[s.variables[l.Variable()].level] = s.stamp
	}
	kept, previous, implied := s.learnt[:1], decided, false
	for _, l := range s.learnt[1:] {
		v := l.Variable()
		s.marked = append(s.marked, v)
		if why := s.variables[v].reason; why != previous {
			previous, implied = why, why != decided && s.isRedundant(v)
		}
		if !implied {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
	s.clearMarks()
}

// isRedundant reports whether every path back from a variable ends in the learnt clause.
func (s *analysis) isRedundant(v Variable) bool {
	stack := s.frames[:0]
	literals, next := s.antecedents(s.variables[v].reason), 0
	for {
		if next == len(literals) {
			s.spend(next)
			if len(stack) == 0 {
				return true
			}
			s.variables[v].mark = redundant
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			v, next = top.variable, int(top.next)
			literals = s.antecedents(s.variables[v].reason)
			continue
		}
		cause := literals[next].Variable()
		next++
		a := &s.variables[cause]
		if a.mark == seen || a.mark == redundant || a.level == 0 {
			continue
		}
		if a.mark == essential || a.reason == decided || s.levelStamps[a.level] != s.stamp {
			s.spend(next)
			return false
		}
		// It stays essential unless all its antecedents pass.
		a.mark = essential
		s.marked = append(s.marked, cause)
		if len(stack) == cap(stack) {
			stack = budget.Grow(s.budget, stack, 1)
			s.frames = stack
		}
		stack = append(stack, minimiseFrame{v, uint32(next)})
		v, literals, next = cause, s.antecedents(a.reason), 0
	}
}

func (s *analysis) clearMarks() {
	for _, v := range s.marked {
		s.variables[v].mark = unmarked
	}
	s.marked = s.marked[:0]
}

// The reasons that are worth bumping are short, and those of a short clause.
const (
	longestBumpedReason = 32
	longestBumpedClause = 100
)

// bumpReasons raises the activity of the variables just behind the learnt clause.
func (s *analysis) bumpReasons() {
	if len(s.learnt) > longestBumpedClause {
		return
	}
	for _, l := range s.learnt {
		s.variables[l.Variable()].mark, s.marked = seen, append(s.marked, l.Variable())
	}
	for _, l := range s.learnt[1:] {
		if causes := s.antecedents(s.variables[l.Variable()].reason); len(causes) <= longestBumpedReason {
			for _, cause := range causes {
				if a := &s.variables[cause.Variable()]; a.mark == unmarked && a.level > 0 {
					a.mark, s.marked = seen, append(s.marked, cause.Variable())
					s.order.bump(cause.Variable())
				}
			}
		}
	}
	s.clearMarks()
}

// explainFailure overwrites core with the indexes of the next assumption, which is false, and those that made it so.
func (s *analysis) explainFailure(assumption Literal, core []int32) []int32 {
	s.makeRoom()
	core = append(core[:0], s.level())
	s.short[0] = assumption
	for literals, next, previous := s.short[:1], 0, decided; ; next++ {
		s.spend(1 + len(literals))
		for _, l := range literals {
			if a := &s.variables[l.Variable()]; a.mark == unmarked && a.level > 0 {
				a.mark = seen
				s.marked = append(s.marked, l.Variable())
			}
		}
		if next == len(s.marked) {
			break
		}
		literals = nil
		if a := &s.variables[s.marked[next]]; a.reason == decided {
			core = budget.Append(s.budget, core, a.level-1)
		} else if a.reason != previous {
			previous, literals = a.reason, s.antecedents(a.reason)
		}
	}
	s.clearMarks()
	return core
}
