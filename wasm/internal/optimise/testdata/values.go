// A program that computes in every size of integer at the edges of each, copies and clears
// memory of every small size, and prints what it got.
package main

var (
	edges = []uint64{0, 1, 2, 31, 32, 63, 64, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 1<<31 - 1, 1 << 31, 1<<32 - 1, 1 << 32, 1<<32 + 1, 1<<63 - 1, 1 << 63, 1<<64 - 2, 1<<64 - 1}
	trace uint64
)

//go:noinline
func note(value uint64) { trace = (trace ^ trace>>29 + value) * 0x9E3779B97F4A7C15 }

type integer interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
}

//go:noinline
func compute[T integer](a, b *T, flag *bool, table *[256]T) {
	for i, holds := range [...]bool{*a == *b, *a != *b, *a < *b, *a <= *b, *a > *b, *a >= *b, *a == 0, uint64(*a) < 1<<32-1, int64(*a) > -1, uint32(*a) >= uint32(*b)} {
		if holds {
			note(uint64(i))
		}
	}
	switch {
	case *a < *b && *a != 0:
		note(100)
	case !(*a >= 127) || uint64(*a)&0xffffffff == uint64(*b):
		note(101)
	case *a+*b > *a:
		note(102)
	}
	*flag = *a <= *b
	table[uint8(*a+*b)] = *a*3 - *b
	table[uint8(*a<<3)] ^= *a | *b&5
	note(uint64(table[uint8(*b)]))
	note(uint64(uint32(uint64(*a)<<31 + 7)))
	note(uint64(uint32(uint64(*a)<<32 + 7)))
	note(uint64(uint32(*a)-uint32(*b)) >> (uint8(*b) & 63))
	if *flag && *b != 0 {
		note(uint64(*a / *b + *a%*b))
	}
}

func computeAll[T integer]() uint64 {
	var table [256]T
	var flag bool
	for _, x := range edges {
		for _, y := range edges {
			a, b := T(x), T(y)
			compute(&a, &b, &flag, &table)
		}
	}
	return trace
}

//go:noinline
func assign[T any](to, from, cleared *T) {
	var zero T
	*to = *from
	*cleared = zero
}

func copyAll() uint64 {
	var bytes [400]byte
	check := func() {
		for i := range bytes {
			trace = trace*31 + uint64(bytes[i])
			bytes[i] = byte(i + 1)
		}
	}
	for size := range 70 {
		for _, distance := range []int{-9, -1, 0, 1, 9, 100} {
			copy(bytes[20+distance:], bytes[20:20+size])
			clear(bytes[300 : 300+size])
			check()
		}
	}
	assign((*[40]byte)(bytes[1:]), (*[40]byte)(bytes[130:]), (*[40]byte)(bytes[270:]))
	check()
	assign((*[77]byte)(bytes[1:]), (*[77]byte)(bytes[130:]), (*[77]byte)(bytes[270:]))
	check()
	assign((*[128]byte)(bytes[9:]), (*[128]byte)(bytes[1:]), (*[128]byte)(bytes[270:]))
	check()
	return trace
}

func main() {
	println("signed", computeAll[int8](), computeAll[int16](), computeAll[int32](), computeAll[int64]())
	println("unsigned", computeAll[uint8](), computeAll[uint16](), computeAll[uint32](), computeAll[uint64]())
	println("copies", copyAll())
}
