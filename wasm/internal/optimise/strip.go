package main

// stripSourceInfo clears the names, files and lines that only a stack trace shows, which -s leaves in.
// What the collector, stack growth and recover read stays.
func stripSourceInfo(m image) {
	header, module := m.findTables()
	at := func(field int) int { return header + m.word(header+field) }
	names, valueTables, functions := at(headerNames), at(headerValueTables), at(headerFunctions)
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
