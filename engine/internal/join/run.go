package join

import (
	"math"

	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// Run finds every match of a join, and reports false if its consumer stopped it. It is one flat loop,
// since calls are dear in WebAssembly; only what is rare or slow anyway is left to functions.
func (m *Machine) Run(j *Join) (isComplete bool) {
	registers, terms := j.Frame.Registers, m.terms
	j.start = terms.Mark()
	var matches, instances int64
	for s := &j.steps[0]; ; {
		switch s.Op {
		case plan.Scan:
			if s.next.cursor = s.next.Low; s.next.Low >= s.next.High {
				s = s.fail
				continue
			}
			s = s.next
			fallthrough
		case plan.ScanNext:
			if s.cursor >= s.High {
				s = s.fail
				continue
			}
			row := s.Extension.Cells[int(s.cursor)*s.Extension.Stride:]
			s.cursor++
			s.Ground = literal(row[0])
			for _, move := range s.Moves {
				registers[move.To] = row[move.From+1]
			}
			if matches++; matches >= matchesPerSpend {
				m.charge(j, matches, instances)
				matches, instances = 0, 0
			}

		case plan.Lookup:
			first := int64(0)
			if chain := s.Index.Keys.Find(registers, s.In); chain != relation.Missing {
				for first = int64(s.Index.Keys.Word(chain)); first > s.next.High; {
					first = int64(s.Index.Next[first-1])
				}
			}
			if first <= s.next.Low {
				s = s.fail
				continue
			}
			s = s.next
			s.cursor = first
			fallthrough
		case plan.LookupNext:
			if s.cursor <= s.Low {
				s = s.fail
				continue
			}
			row := s.Extension.Cells[int(s.cursor-1)*s.Extension.Stride:]
			s.cursor = int64(s.Index.Next[s.cursor-1])
			s.Ground = literal(row[0])
			for _, move := range s.Moves {
				registers[move.To] = row[move.From+1]
			}
			if matches++; matches >= matchesPerSpend {
				m.charge(j, matches, instances)
				matches, instances = 0, 0
			}

		case plan.Search:
			s.next.Op, s.next.cursor = plan.SearchNext, 0
			s.next.window.start(registers)
			m.budget.Spend(searchWork)
		case plan.SearchNext:
			if !s.window.advance(s, registers) {
				s = s.fail
				continue
			}
			if matches++; matches >= matchesPerSpend {
				m.charge(j, matches, instances)
				matches, instances = 0, 0
			}

		case plan.Enumerate, plan.Members, plan.Signs:
			if !m.startGenerator(s.next, registers) {
				s = s.fail
				continue
			}
		case plan.EnumerateNext:
			if s.cursor > s.High {
				s = s.fail
				continue
			}
			if registers[s.Out] = term.Small(s.cursor); !term.FitsSmall(s.cursor) {
				registers[s.Out] = terms.Integer(s.cursor)
			}
			s.cursor++
			if matches++; matches >= matchesPerSpend {
				m.charge(j, matches, instances)
				matches, instances = 0, 0
			}
		case plan.MembersNext, plan.SignsNext, plan.AssignNext:
			if !m.nextValue(s, registers) {
				s = s.fail
				continue
			}
			matches++

		case plan.Contains:
			row := s.Extension.Find(registers, s.In)
			if int64(row) < s.Low || int64(row) >= s.High {
				s = s.fail
				continue
			}
			s.Ground = literal(s.Extension.Word(row))
		case plan.Negative:
			if !m.MatchNegative(s, registers) {
				s = s.fail
				continue
			}

		case plan.TakeApart:
			args := s.Function.Match(registers[s.A])
			if args == nil {
				s = s.fail
				continue
			}
			for _, move := range s.Moves {
				registers[move.To] = args[move.From]
			}
		case plan.FindTerm:
			// An atom must hold the term, and none holds a provisional one.
			id := s.Function.Probe(registers, s.In, false)
			if id == term.None || terms.IsProvisional(id) {
				s = s.fail
				continue
			}
			registers[s.Out] = id
		case plan.FindOrAbsent:
			if registers[s.Out] = s.Function.Probe(registers, s.In, false); registers[s.Out] == term.None {
				registers[s.Out] = term.Absent
			}
		case plan.BuildTerm:
			// Whatever was built from here on belongs to an attempt that failed.
			terms.Rollback(*s.earlier)
			registers[s.Out] = s.Function.Probe(registers, s.In, true)
			s.built = terms.Mark()

		case plan.Compute:
			a, b := registers[s.A], registers[s.B]
			x, y := a.SmallValue(), b.SmallValue()
			n := int64(math.MinInt64)
			switch {
			case s.operator == term.Add:
				n = x + y
			case s.operator == term.Subtract:
				n = x - y
			case s.operator == term.Multiply:
				n = x * y
			case s.operator == term.Absolute:
				n = max(x, -x)
			case s.operator == term.Modulo && y > 0:
				n = x % y
			case s.operator == term.Divide && y > 0:
				n = x / y
			}
			if a&b&1 != 0 && n >= m.lowest && n <= m.highest {
				registers[s.Out] = term.Small(n)
			} else {
				s = m.compute(j, s, registers)
				continue
			}
		case plan.SolveLeft, plan.SolveRight:
			a, b := registers[s.A], registers[s.B]
			x, y := a.SmallValue(), b.SmallValue()
			n := x - y
			if s.operator == term.Subtract {
				if n = x + y; s.Op == plan.SolveRight {
					n = y - x
				}
			}
			if a&b&1 == 0 || s.operator > term.Subtract || x < m.lowest || x > m.highest || !term.FitsSmall(n) {
				s = m.solve(j, s, registers)
				continue
			}
			registers[s.Out] = term.Small(n)
		case plan.Equal:
			if registers[s.A] != registers[s.B] {
				s = s.fail
				continue
			}
		case plan.Compare:
			a, b := registers[s.A], registers[s.B]
			order := term.Equal
			switch {
			case a == b:
			case a&b&1 == 0 && s.Relation != term.NotEqual:
				order = 1 << (terms.Compare(a, b) + 1)
			case int32(a) < int32(b):
				order = term.Less
			default:
				order = term.Greater
			}
			if s.Relation&order == 0 {
				s = s.fail
				continue
			}
		case plan.Copy:
			registers[s.Out] = registers[s.A]
		case plan.Call, plan.Assign, plan.CheckAggregate:
			s = m.perform(j, s, registers)
			continue
		case plan.Within, plan.Distinct, compareFar:
			if !m.test(s, registers) {
				s = s.fail
				continue
			}

		case startConfined:
			if !m.startConfined(s.next, registers) {
				s = s.fail
				continue
			}
		case nextConfined:
			tried, found := s.advanceConfined(registers)
			if matches += tried; matches >= matchesPerSpend {
				m.charge(j, matches, instances)
				matches, instances = 0, 0
			}
			if !found {
				s = s.fail
				continue
			}
		case testConfined:
			if !s.admitsAtom(registers) {
				s = s.fail
				continue
			}

		case settle:
			if j.settle(registers) {
				if instances++; !j.Consumer.Take(j) {
					s = &stopped
					continue
				}
				s = s.fail
			} else {
				s = j.latestGenerator(s)
			}
			continue
		case collect:
			if terms.MaxLevel() <= j.batch.MaxLevel {
				if instances++; j.keeps {
					terms.Commit()
				}
				batch := j.batch
				tuple := batch.tuples[batch.count*len(s.In):]
				for i, register := range s.In {
					tuple[i] = registers[register]
				}
				if batch.count++; batch.count == relation.Batch {
					batch.flush(s.Extension)
				}
				s = s.fail
				continue
			}
			fallthrough
		case plan.Yield:
			instances++
			if s = s.fail; !j.Consumer.Take(j) {
				s = &stopped
			}
			continue
		case end:
			m.finishRun(j, matches, instances)
			return s == &finished && j.steps[0].Op != end
		}
		s = s.next
	}
}

const (
	matchesPerSpend = 256
	// searchWork is about as many matches as a binary search takes the time of.
	searchWork = 32
)

func (m *Machine) finishRun(j *Join, matches, instances int64) {
	m.terms.Rollback(j.start)
	j.fruitless = false
	for _, seen := range j.seen {
		seen.Clear()
	}
	if m.charge(j, matches, instances); j.batch != nil && j.batch.count > 0 {
		j.batch.flush(j.steps[len(j.steps)-1].Extension)
	}
}

// charge adds a stretch of a run to the counts and to the budget.
func (m *Machine) charge(j *Join, matches, instances int64) {
	j.Instances += instances
	if j.Matches += matches; len(j.windows) > 0 {
		j.chargeWindows(matches)
	}
	if counts := j.Counts; counts != nil {
		counts.Matches += matches
		if j.IsBody {
			counts.Instances += instances
		}
	}
	m.Work += int64(len(j.steps)) + matches
	m.budget.Spend(len(j.steps) + int(matches))
	if j.Watcher != nil && !j.Watcher.GoesOn(j) {
		// Whichever step comes next ends the run, so the loop needs no test for this.
		for i := range j.steps {
			j.steps[i].Op = end
		}
	}
}
