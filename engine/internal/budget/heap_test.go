package budget_test

import (
	"runtime"
	"testing"

	"herbrand/engine/internal/budget"
)

const limit = 32 << 20

// exceeds reports whether work ends at the memory limit.
func exceeds(t *testing.T, work func(*budget.Budget)) (exceeded bool) {
	defer func() { exceeded = recover() == budget.Exceeded{Resource: budget.Memory} }()
	runtime.GC()
	work(budget.New(t.Context(), budget.Limits{Memory: limit}))
	return false
}

func TestAllocationsThatNobodyReservesCount(t *testing.T) {
	var kept [][]byte
	if !exceeds(t, func(b *budget.Budget) {
		for len(kept) < 4*limit>>16 {
			kept = append(kept, make([]byte, 1<<16))
			b.Checkpoint()
		}
	}) || len(kept) < limit/2>>16 {
		t.Errorf("stopped at %d MiB", len(kept)>>4)
	}
}

func TestGarbageDoesNotCount(t *testing.T) {
	if exceeds(t, func(b *budget.Budget) {
		for range 40 {
			runtime.KeepAlive(budget.Make[byte](b, limit/3))
		}
	}) {
		t.Error("the limit was reached")
	}
}

func TestALargeArrayIsRefusedBeforehand(t *testing.T) {
	if !exceeds(t, func(b *budget.Budget) { budget.Make[int64](b, 1<<45) }) {
		t.Error("the limit was not reached")
	}
}

func TestAnArrayThatCannotDoubleGrowsAsFarAsItCan(t *testing.T) {
	array := make([]byte, 0, limit*3/8>>4)
	// The last doubling that fits gives 3/8 of the limit, and the array must be there twice while it is copied.
	if !exceeds(t, func(b *budget.Budget) {
		for {
			array = budget.Grow(b, array[:cap(array)], 1)
		}
	}) || cap(array) < limit/2 {
		t.Errorf("stopped at %d MiB", cap(array)>>20)
	}
}
