package relation

import (
	"math/rand/v2"
	"slices"
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

func TestIndexesFollowRemovals(t *testing.T) {
	for seed := range uint64(40) {
		random, b := rand.New(rand.NewPCG(seed, 0)), budget.Unlimited()
		terms := term.NewStore(b)
		f, values := terms.Function("f", 1, false), int64(2+seed)
		r := Relation{Table: NewTable(2, b)}
		// Half of the rows have no f, and so are in neither index.
		key := Key{Path{Column: 0}.Into(f, 0)}
		index, sorted := r.Index(key), r.Sorted(key, 0, terms)
		want := map[[2]term.ID]bool{}
		for step := range 1500 {
			tuple := [2]term.ID{term.Small(random.Int64N(values)), term.Small(random.Int64N(8))}
			if random.IntN(2) == 0 {
				tuple[0] = f.Add(tuple[:1])
			}
			row := r.Row(tuple[:])
			if (row != Missing) != want[tuple] || r.Len != len(want) {
				t.Fatalf("seed %d, step %d: the table is wrong about %v", seed, step, tuple)
			}
			if row != Missing {
				r.Remove(row)
				delete(want, tuple)
			} else if step%500 < 300 {
				r.Add(tuple[:])
				want[tuple] = true
			}
			if random.IntN(10) > 0 {
				continue
			}
			index.Update()
			sorted.Update()
			var keyed, chained, ordered []int32
			for row := range r.Len {
				if !r.Tuple(row)[0].IsSmall() {
					keyed = append(keyed, int32(row))
				}
			}
			for chain := range index.Keys.Len {
				for next := index.Keys.Word(chain); next != 0; next = index.Next[next-1] {
					if terms.Args(r.Tuple(int(next - 1))[0])[0] == index.Keys.Tuple(chain)[0] {
						chained = append(chained, next-1)
					}
				}
			}
			for _, run := range sorted.Runs {
				for i, row := range run.Rows {
					inOrder := i == 0 || !sorted.precedes(row, run.Rows[i-1])
					if inOrder && int(row) < r.Len && sorted.Key(row)[0] == terms.Args(r.Tuple(int(row))[0])[0] {
						ordered = append(ordered, row)
					}
				}
			}
			slices.Sort(chained)
			slices.Sort(ordered)
			if !slices.Equal(chained, keyed) || !slices.Equal(ordered, keyed) || index.Keys.Len > len(keyed) {
				t.Fatalf("seed %d, step %d: the rows are %v, the chains have %v and the runs %v", seed, step, keyed, chained, ordered)
			}
		}
	}
}
