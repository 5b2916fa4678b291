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

// findTables returns the addresses of the pcHeader and of the moduledata, which starts with that of the header and of its names.
func (m image) findTables() (header, module int) {
	header = bytes.Index(m, []byte(tableMagic))
	start := binary.LittleEndian.AppendUint64(nil, uint64(header))
	return header, bytes.Index(m, binary.LittleEndian.AppendUint64(start, uint64(header+m.word(header+headerNames))))
}
