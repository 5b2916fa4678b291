package main

import (
	"bytes"
	"log"
)

// longestGap is the longest run of zeros within a data segment. The linker cuts out each run of a few
// zeros, but the tens of thousands of addresses that this takes compress far worse, and are slow to load.
const longestGap = 256

// loadData returns the memory that a data section fills.
func loadData(data []byte) (memory []byte) {
	r := reader{data}
	for range r.unsigned() {
		if r.byte() != 0 || r.byte() != opI32Const {
			log.Fatal("a data segment has no constant address")
		}
		address := r.signed()
		r.byte()
		content := r.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory
}

// storeData returns a data section that fills the memory.
func storeData(memory []byte) []byte {
	var segments []byte
	count, gap := 0, make([]byte, longestGap)
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		content, after, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, 0, opI32Const), len(memory)-len(rest))
		segments = appendSized(append(segments, opEnd), content)
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(appendUnsigned(nil, count), segments...)
}
