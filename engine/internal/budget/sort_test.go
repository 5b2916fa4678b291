package budget

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortIsStable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	byKey := func(x, y [2]int) int { return x[0] - y[0] }
	for length := range 300 {
		items := make([][2]int, length)
		for i := range items {
			items[i] = [2]int{random.IntN(1 + length/3), i}
		}
		want := slices.SortedStableFunc(slices.Values(items), byKey)
		if Sort(Unlimited(), items, byKey); !slices.Equal(items, want) {
			t.Fatalf("got %v", items)
		}
	}
}
