package main

import "slices"

// leastSpare is 8 MiB, in pages.
const leastSpare = 128

// growAhead rewrites runtime.growMemory. Go grows the memory by just what it needs, half a megabyte at
// a time, and each time V8 may collect all its own garbage. So the module asks for a quarter more and
// keeps count of the spare pages, which cost nothing until they are touched.
func (m *module) growAhead() {
	counter, f := m.addGlobal(), m.named("runtime.growMemory")
	// The function is never resumed, so PC_B is free to hold the number of pages.
	pages, size, grow := with(opLocalGet, pcLocal), plain(opMemorySize), plain(opMemoryGrow)
	spare, setSpare := with(opGlobalGet, counter), with(opGlobalSet, counter)
	add, subtract := plain(opI32Add), plain(opI32Sub)
	at := slices.IndexFunc(f.code, func(in instruction) bool { return in.op == opMemoryGrow })
	f.code = slices.Replace(f.code, at, at+1,
		with(opLocalSet, pcLocal),
		spare, pages, plain(opI32LtU), with(opIf, emptyBlockType),
		// spare - size + the size after growing by pages + size/4 + leastSpare, which may fail
		spare, size, subtract,
		pages, size, with(opI32Const, 2), plain(opI32ShrU), add, with(opI32Const, leastSpare), add, grow, plain(opDrop),
		size, add, setSpare,
		plain(opEnd),
		spare, pages, plain(opI32LtU), with(opIf, typeI32),
		pages, grow,
		plain(opElse),
		spare, pages, subtract, setSpare, size,
		plain(opEnd),
	)
}
