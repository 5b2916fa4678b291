package main

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's pcHeader, moduledata, _func and inlinedCall.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	headerFunctionCount = 8
	headerNames         = 32
	headerValueTables   = 56
	headerFunctions     = 64

	moduleFindTable = 19 * 8
	moduleFuncData  = 40 * 8

	// Each function has 16 buckets in the table that finds it by a PC, of 20 bytes each.
	findEntrySize = 16 * 20

	funcName        = 4
	funcStackDeltas = 16
	funcFiles       = 20
	funcLines       = 24
	funcTableCount  = 28
	funcUnit        = 32
	funcStartLine   = 36
	funcDataCount   = 43
	funcTables      = 44

	unsafePointTable  = 0
	inlineIndexTable  = 2
	liveArgumentTable = 3
	inlineTreeData    = 3
	noData            = 1<<32 - 1

	inlinedName      = 4
	inlinedStartLine = 12
	inlinedSize      = 16
)

// image is initial memory, read and written in the runtime's little-endian words.
type image []byte

func (m image) word(at int) int   { return int(binary.LittleEndian.Uint32(m[at:])) }
func (m image) set(at, value int) { binary.LittleEndian.PutUint32(m[at:], uint32(value)) }

// stripSourceInfo clears the names, files and lines that only a stack trace shows, which -s leaves in.
// What the collector, stack growth and recover read stays.
func stripSourceInfo(m image) {
	header := bytes.Index(m, []byte(tableMagic))
	at := func(field int) int { return header + m.word(header+field) }
	names, valueTables, functions := at(headerNames), at(headerValueTables), at(headerFunctions)
	module := bytes.Index(m, binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(header)), uint64(names)))
	funcData := m.word(module + moduleFuncData)

	// Offset 0 stands for no table.
	kept, keptAt := []byte{0}, map[int]int{0: 0}
	keep := func(field int) (highest int) {
		old := m.word(field)
		table, highest := readValueTable(m[valueTables+old:])
		if _, known := keptAt[old]; !known {
			keptAt[old], kept = len(kept), append(kept, table...)
		}
		m.set(field, keptAt[old])
		return highest
	}
	for i := range m.word(header + headerFunctionCount) {
		f := functions + m.word(functions+8*i+4)
		for _, field := range []int{funcName, funcFiles, funcLines, funcUnit, funcStartLine} {
			m.set(f+field, 0)
		}
		keep(f + funcStackDeltas)
		// The runtime reads only the index in a function's first bucket, and searches on from there.
		entry := m.word(module+moduleFindTable) + i*findEntrySize
		clear(m[entry:][:findEntrySize])
		m.set(entry, i)
		tables, inlined := m.word(f+funcTableCount), 0
		for table := range tables {
			// One is for signals, which WebAssembly lacks, and the other for printing arguments.
			if table == unsafePointTable || table == liveArgumentTable {
				m.set(f+funcTables+4*table, 0)
			}
			present := m.word(f+funcTables+4*table) != 0
			if highest := keep(f + funcTables + 4*table); present && table == inlineIndexTable {
				inlined = highest + 1
			}
		}
		if tree := f + funcTables + 4*(tables+inlineTreeData); m[f+funcDataCount] > inlineTreeData && m.word(tree) != noData {
			for call := range inlined {
				m.set(funcData+m.word(tree)+call*inlinedSize+inlinedName, 0)
				m.set(funcData+m.word(tree)+call*inlinedSize+inlinedStartLine, 0)
			}
		}
	}
	clear(m[names:functions])
	copy(m[valueTables:], kept)
}

// readValueTable measures a table of values by PC: pairs of deltas, up to a value delta of zero that is not the first.
func readValueTable(from []byte) (table []byte, highest int) {
	r := reader{from}
	value, highest := -1, -1
	for first := true; first || r.rest[0] != 0; first = false {
		delta := r.unsigned()
		value += -(delta & 1) ^ delta>>1
		highest = max(highest, value)
		r.unsigned()
	}
	return from[:len(from)-len(r.rest)+1], highest
}
