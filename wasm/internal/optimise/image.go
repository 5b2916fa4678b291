package main

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's pcHeader, moduledata and _func.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	headerFunctionCount = 8
	headerNames         = 32
	headerValueTables   = 56
	headerFunctions     = 64

	moduleTypes     = 37 * 8
	moduleTypesEnd  = 38 * 8
	moduleFuncData  = 40 * 8
	moduleTablesEnd = 41 * 8
	moduleTypeLinks = 45 * 8

	funcName        = 4
	funcArguments   = 8
	funcDeferReturn = 12
	funcStackDeltas = 16
	funcTableCount  = 28
	funcID          = 40
	funcFlags       = 41
	funcDataCount   = 43
	funcTables      = 44

	flagAssembly  = 4
	stackMapTable = 1
	noData        = 1<<32 - 1

	// A PC is a function's number, from firstFunction on, and then 16 bits of PC_B.
	firstFunction, functionShift = 0x1000, 16
	pcMask                       = 1<<functionShift - 1
)

// The kinds of a function's data that anything but a stack trace reads.
const (
	argumentMaps = 0
	localMaps    = 1
	stackObjects = 2
	deferSlots   = 4
)

// image is initial memory, read and written in the runtime's little-endian words.
type image []byte

func (m image) word(at int) int   { return int(binary.LittleEndian.Uint32(m[at:])) }
func (m image) set(at, value int) { binary.LittleEndian.PutUint32(m[at:], uint32(value)) }

// findTables returns the addresses of the pcHeader and of the moduledata, which starts with that of the header and of its names.
func (m image) findTables() (header, module int) {
	header = bytes.Index(m, []byte(tableMagic))
	start := binary.LittleEndian.AppendUint64(nil, uint64(header))
	return header, bytes.Index(m, binary.LittleEndian.AppendUint64(start, uint64(header+m.word(header+headerNames))))
}
