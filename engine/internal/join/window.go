package join

import (
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// Region is the values that the limits of a plan.Window leave, given the registers.
type Region struct {
	plan.Window
	// Inexact says that the region may hold more than the limits allow.
	Inexact bool
	terms   *term.Store
	bounds  []bound
}

// NewRegion returns a region whose limits are yet to be Set.
func NewRegion(w plan.Window, terms *term.Store) Region { return Region{Window: w, terms: terms} }

// window is a region that a step is searching.
type window struct {
	Region
	// pays says that the sorted index is to be used.
	pays bool
	// runs are still to be searched, after the rows of run up to end.
	runs []relation.Run
	run  *relation.Run
	end  int
}

// bound is a limit with the value of its known side.
type bound struct {
	*plan.Limit
	// value is that of a direct limit. If all known terms are integers, the columns and sum come to at most 0.
	value     term.ID
	sum       int64
	isNumeric bool
}

// BeyondIntegers stands for a term that is no integer, or a product that is too large for one.
const BeyondIntegers = term.MaxInteger + 1

// Set takes the known sides from the registers. Integers says that the columns hold nothing else.
func (r *Region) Set(registers []term.ID, integers bool) {
	r.bounds, r.Inexact = r.bounds[:0], false
	for i := range r.Limits {
		b := bound{Limit: &r.Limits[i]}
		if b.sum, b.isNumeric = r.SumOf(b.Known, registers); b.Strict {
			b.sum++
		}
		if b.Direct {
			b.value = registers[b.Known[0].At]
		} else {
			r.Inexact = r.Inexact || !b.isNumeric || !integers
		}
		if b.Direct || b.isNumeric && (integers || !b.Tentative) {
			r.bounds = append(r.bounds, b)
		}
	}
}

// SumOf adds up multiples of registers, if they hold integers.
func (r *Region) SumOf(summands []plan.Summand, registers []term.ID) (sum int64, isNumeric bool) {
	for _, s := range summands {
		n, isInteger := r.terms.IntegerValue(registers[s.At])
		product, outcome := term.Multiply.Apply(n, s.Factor)
		if sum += product; !isInteger || outcome != term.Defined {
			return 0, false
		}
	}
	return sum, true
}

// allows is false only if nothing between the least and the greatest values meets a bound.
func (r *Region) allows(b *bound, least, greatest []term.ID) bool {
	sum := b.sum
	for _, column := range b.Columns {
		id := least[column.At]
		if column.Factor < 0 {
			id = greatest[column.At]
		}
		product := id.SmallValue() * column.Factor
		switch {
		case id.IsSmall() && b.isNumeric:
		case b.Direct:
			order := int64(r.terms.Compare(id, b.value)) * column.Factor
			return order < 0 || order == 0 && !b.Strict
		default:
			n, isInteger := r.terms.IntegerValue(id)
			if !isInteger {
				n = int64(r.terms.Compare(id, term.Small(0))) * BeyondIntegers
			}
			product = evaluate.MultiplyCapped(n, column.Factor, BeyondIntegers)
		}
		if product >= BeyondIntegers || product <= -BeyondIntegers {
			if r.Inexact = true; product < 0 {
				return true
			}
			product = BeyondIntegers
		}
		sum += product
	}
	return sum <= 0
}

// Side is that of relation.Region.
func (r *Region) Side(values []term.ID) int {
	side := 0
	for i := range r.bounds {
		// Where bounds contradict each other, rows must still be all before the region and then all after it.
		if b := &r.bounds[i]; b.Side != 0 && !r.allows(b, values, values) {
			if side = b.Side; side < 0 {
				break
			}
		}
	}
	return side
}

// Meets is that of relation.Region.
func (r *Region) Meets(least, greatest []term.ID) bool {
	for i := range r.bounds {
		if b := &r.bounds[i]; b.Side == 0 && !r.allows(b, least, greatest) {
			return false
		}
	}
	return true
}

// clip narrows a range of integers.
func (r *Region) clip(low, high int64, registers []term.ID) (int64, int64) {
	r.Set(registers, true)
	for _, b := range r.bounds {
		if !b.isNumeric {
			continue
		}
		size := b.Columns[0].Factor * int64(b.Side)
		furthest := -b.sum / size
		if furthest*size > -b.sum {
			furthest--
		}
		if b.Side > 0 {
			high = min(high, furthest)
		} else {
			low = max(low, -furthest)
		}
	}
	return low, high
}

// chargeWindows books matches to the sorted indexes that might have spared them. Once one pays, its atom
// is searched from its next start on. So a small or lucky join never sorts, and a large one loses little.
func (j *Join) chargeWindows(matches int64) {
	for _, s := range j.windows {
		if w := s.next.window; !w.pays {
			w.Sorted.Tried += matches
			if w.pays = w.Sorted.Pays(); w.pays && s.Op < plan.Search {
				s.Op = plan.Search
			}
		}
	}
}

// start begins a search in the sorted index.
func (w *window) start(registers []term.ID) {
	w.Sorted.Update()
	w.Set(registers, w.Sorted.Integers)
	w.runs, w.end = w.Sorted.Runs, 0
}

// size returns how many rows a search that has started may have to look at.
func (w *window) size(registers []term.ID) (rows int) {
	for i := range w.runs {
		first, end := w.Sorted.Stretch(&w.runs[i], registers, w.Key, &w.Region)
		rows += end - first
	}
	return rows
}

// advance binds the next row in a window, and reports whether there is one.
func (w *window) advance(s *Step, registers []term.ID) bool {
	for position := int(s.cursor); ; position++ {
		if position%relation.Block == 0 && position < w.end {
			position = w.Sorted.Skip(w.run, position, w.end, &w.Region)
		}
		if position < w.end {
			if row := w.run.Rows[position]; int64(row) < s.High {
				cells := s.Extension.Cells[int(row)*s.Extension.Stride:]
				s.cursor, s.Ground = int64(position+1), literal(cells[0])
				for _, move := range s.Moves {
					registers[move.To] = cells[move.From+1]
				}
				return true
			}
			continue
		}
		if len(w.runs) == 0 {
			return false
		}
		w.run, w.runs = &w.runs[0], w.runs[1:]
		position, w.end = w.Sorted.Stretch(w.run, registers, w.Key, &w.Region)
		position--
	}
}
