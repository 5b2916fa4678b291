package budget

import (
	"runtime"
	"sync/atomic"
	"time"
)

// To measure the heap stops the world, and takes as long as a tiny run does. So the heap is taken to grow by what
// is reserved, and as fast as small allocations can fill it, and is measured when that would pass the limit.
const (
	bytesPerMicrosecond = 2 << 10
	// leastPerCheckpoint lets many tiny runs add up, where they leave something behind.
	leastPerCheckpoint = 64 << 10
	// leastBetween and mostBeforeFirst bound the assumed growth between measurements, and before a run's first.
	leastBetween, mostBeforeFirst = 2 << 20, 16 << 20
	// leastLimit leaves room for the runtime itself.
	leastLimit = 4 << 20
)

// In WebAssembly the runs have one heap to themselves, and its size never shrinks.
const isWasm = runtime.GOARCH == "wasm"

// gauge has the bytes in use when they were last measured, and how many more there may be by now.
type gauge struct{ used, assumed int64 }

// moduleGauge lasts from run to run in WebAssembly. In a native process a run is charged only with the growth that it sees.
var moduleGauge gauge

// heapWatch is what one run knows of the heap.
type heapWatch struct {
	own     gauge
	watched time.Duration
	// assumed is the growth in this run.
	assumed int64
	// firstUsed and firstSize are from the run's first measurement.
	measured             bool
	firstUsed, firstSize int64
}

func (h *heapWatch) gauge() *gauge {
	if isWasm {
		return &moduleGauge
	}
	return &h.own
}

// watchMemory accounts for the allocations that nobody reserved.
func (b *Budget) watchMemory(now time.Time) {
	if b.Memory == 0 {
		return
	}
	b.raiseCeiling()
	h, g := &b.heap, b.heap.gauge()
	elapsed := now.Sub(b.start)
	growth := max(leastPerCheckpoint, (elapsed-h.watched).Microseconds()*bytesPerMicrosecond)
	h.watched, h.assumed, g.assumed = elapsed, h.assumed+growth, g.assumed+growth
	if g.assumed >= leastBetween && g.used+g.assumed > b.Memory || !h.measured && h.assumed >= mostBeforeFirst {
		b.grant(0, 0)
	}
}

// Reserve ends the run unless bytes more fit under the memory limit.
func (b *Budget) Reserve(bytes int64) { b.reserveUpTo(bytes, bytes) }

// reserveUpTo returns most, or if that does not fit, fewer bytes that do. It ends the run unless least do.
func (b *Budget) reserveUpTo(least, most int64) int64 {
	if b.Memory == 0 {
		return most
	}
	// There may be holes as large as all that is in use.
	g := b.heap.gauge()
	if g.assumed += most; most >= smallAllocation && !b.heap.measured || 2*(g.used+g.assumed) > b.Memory {
		return b.grant(least, most)
	}
	return most
}

// grant is reserveUpTo, by a measurement.
func (b *Budget) grant(least, most int64) int64 {
	limit, granted := max(b.Memory, leastLimit), most
	if most > b.Memory || most > b.roomBelow(limit) {
		// With less to spare than this, a run would do little but collect.
		const leastSpare = 32
		runtime.GC()
		room := min(b.Memory, b.roomBelow(limit-limit/leastSpare))
		if room < least {
			b.Exceed(Memory)
		}
		// An array that takes this much cannot be copied again, but others may still have to grow.
		if room < most {
			granted = room - (room-least)/4
		}
	}
	b.heap.gauge().used += granted
	return granted
}

// roomBelow measures the heap, and returns the size of the largest array that keeps what is in use within some bytes.
func (b *Budget) roomBelow(limit int64) int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	lastFootprint.Store(int64(stats.Sys))
	h, used, size := &b.heap, int64(stats.HeapInuse+stats.StackInuse), int64(stats.HeapSys+stats.StackInuse)
	if !h.measured {
		h.measured, h.firstUsed, h.firstSize = true, used, size
	}
	if !isWasm {
		h.own = gauge{used: used - h.firstUsed}
		return limit - h.own.used
	}
	if moduleGauge = (gauge{used: used}); size > h.firstSize && size > b.Memory+b.Memory/4+2*leastLimit {
		// The heap has outgrown the limit in this run, whatever has been freed since.
		return -1
	}
	// An array goes on top, or else in the holes, which a large one seldom fits. With those the
	// heap may be an eighth larger, since arrays that are growing have about that much untouched.
	return min(limit-used, max(limit+limit/8-size, (size-used)/3))
}

var lastFootprint atomic.Int64

// Footprint is the memory that the Go runtime holds. A run too short to have been measured takes the last figure.
func (b *Budget) Footprint() int64 {
	if b.heap.measured || b.Memory == 0 || lastFootprint.Load() == 0 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		lastFootprint.Store(int64(stats.Sys))
	}
	return lastFootprint.Load()
}
