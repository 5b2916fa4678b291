package main

import (
	"encoding/binary"
	"slices"
)

// The layout of the runtime's descriptor of a type. Some kinds go on with a part of their own, then comes
// the head of the methods if there are any, then the list of members, and then the methods.
const (
	typeFlags     = 20
	typeAlignment = 21
	typeKind      = 23
	typeEqual     = 24
	typeName      = 40
	typePointer   = 44
	typeOwnPart   = 48
	typeMembers   = 56

	methodType = 4

	hasMethods      = 1 << 0
	isPlainMemory   = 1 << 3
	hasMaskOnDemand = 1 << 4

	methodHeadSize, methodSize, fieldSize = 16, 16, 24
)

// The kinds of types that have a part of their own.
const (
	arrayKind = 17 + iota
	channelKind
	functionKind
	interfaceKind
	mapKind
	pointerKind
	sliceKind
	_
	structKind
	lastKind
)

var ownPartSize = map[byte]int{arrayKind: 24, channelKind: 16, functionKind: 8, interfaceKind: 32, mapKind: 64, pointerKind: 8, sliceKind: 8, structKind: 32}

// descriptor is where the parts of one lie in the memory.
type descriptor struct {
	kind                         byte
	start, members, methods, end int
}

// findDescriptors returns those from start to end, in order. No table lists them all, so they are known by their look.
func (m image) findDescriptors(start, end int) (found []descriptor) {
	for at := start; at+typeOwnPart <= end; at += 8 {
		kind, alignment := m[at+typeKind], m[at+typeAlignment]
		if kind == 0 || kind > lastKind || !slices.Contains([]byte{1, 2, 4, 8}, alignment) || m[at+typeAlignment+1] != alignment {
			continue
		}
		// A type shares its name with the pointer to it.
		if name := start + m.word(at+typeName); name < end && m[name] <= 1 && isTypeName(m.nameAt(name)) {
			found = append(found, m.descriptorAt(at))
		}
	}
	return found
}

func (m image) descriptorAt(at int) descriptor {
	d := descriptor{kind: m[at+typeKind], start: at}
	head, count := at+typeOwnPart+ownPartSize[d.kind], 0
	if d.members = head; m[at+typeFlags]&hasMethods != 0 {
		d.members, count = head+methodHeadSize, m.word(head+4)&0xffff
	}
	switch d.methods = d.members; d.kind {
	case structKind:
		d.methods += fieldSize * m.word(at+typeMembers+8)
	case interfaceKind:
		d.methods += 8 * m.word(at+typeMembers+8)
	case functionKind:
		counts := m.word(at + typeOwnPart)
		d.methods += 8 * (counts&0xffff + counts>>16&0x7fff)
	}
	d.end = d.methods + methodSize*count
	return d
}

// nameAt returns a byte of flags, a length and a text, or nil if the memory is too short for that.
func (m image) nameAt(at int) []byte {
	length, width := binary.Uvarint(m[at+1:])
	if width <= 0 || length > uint64(len(m)-at-1-width) {
		return nil
	}
	return m[at:][:1+width+int(length)]
}

func isTypeName(name []byte) bool {
	if name == nil {
		return false
	}
	_, width := binary.Uvarint(name[1:])
	text := name[1+width:]
	return len(text) > 1 && text[0] == '*' && !slices.ContainsFunc(text, func(c byte) bool { return c < ' ' })
}

// needsFields reports whether the runtime may walk the fields of a struct: to find its pointers, or to hash it.
func (m image) needsFields(d descriptor) bool {
	flags := m[d.start+typeFlags]
	return flags&hasMaskOnDemand != 0 || flags&isPlainMemory == 0 && m.word(d.start+typeEqual) != 0
}
