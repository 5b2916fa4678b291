package main

import (
	"log"
	"slices"
)

const (
	bucketSize = 20
	// The runtime has a bucket for each 2^12 values of a PC, and each function has 2^16 of those.
	bucketShift, functionShift = 12, 16
)

// packBuckets gives each function one bucket in the table that finds it by a PC. The runtime reads only
// the first of its sixteen, and the others are a megabyte that each instance would have to fill.
func (m *module) packBuckets() {
	code := m.named("runtime.findfunc").code
	shift := slices.IndexFunc(code, func(in instruction) bool { return in.is(opI64Const, bucketShift) })
	if shift < 0 || code[shift+1].op != opI64ShrU {
		log.Fatal("runtime.findfunc does not divide a PC as expected")
	}
	code[shift].operand = functionShift

	header, module := m.memory.findTables()
	table, count := m.memory.word(module+moduleFindTable), m.memory.word(header+headerFunctionCount)
	const spread = bucketSize << (functionShift - bucketShift)
	for i := range count {
		if m.memory.word(table+i*spread) != i {
			log.Fatal("the table that finds functions is not laid out as expected")
		}
	}
	clear(m.memory[table:][:(count-1)*spread+bucketSize])
	for i := range count {
		m.memory.set(table+i*bucketSize, i)
	}
}
