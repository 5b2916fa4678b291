package budget

import "unsafe"

// smallAllocation is left to the watch at each checkpoint.
const smallAllocation = 1 << 20

// Make returns a zeroed slice, within the memory limit.
func Make[T any](b *Budget, length int) []T {
	var element T
	if bytes := int64(length) * int64(unsafe.Sizeof(element)); bytes >= smallAllocation {
		b.Reserve(bytes)
	}
	return make([]T, length)
}

// Afford reserves the memory of an array that has outgrown its room, and returns its new length: the one that
// is wanted, or close to the limit a smaller one, which is still a good step beyond what is needed.
func (b *Budget) Afford(needed, wanted, elementSize int) int {
	size := int64(elementSize)
	if wanted = max(wanted, needed); int64(wanted)*size < smallAllocation {
		return wanted
	}
	return int(b.reserveUpTo(int64(min(wanted, needed+needed/16))*size, int64(wanted)*size) / size)
}

// Grow returns s with room for extra more elements, within the memory limit.
// Unlike append it leaves the spare room untouched, so the host need not back it yet.
func Grow[T any](b *Budget, s []T, extra int) []T {
	if len(s)+extra <= cap(s) {
		return s
	}
	var element T
	grown := make([]T, b.Afford(len(s)+extra, max(2*cap(s), 8), int(unsafe.Sizeof(element))))
	return grown[:copy(grown, s)]
}

// Append is append within the memory limit.
func Append[T any](b *Budget, s []T, element T) []T {
	if len(s) == cap(s) {
		s = Grow(b, s, 1)
	}
	return append(s, element)
}
