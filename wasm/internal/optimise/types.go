package main

import (
	"log"
	"slices"
	"strings"
)

// Go's linker keeps all that reflection could find out about a type, and so every type that another mentions.
// The module has no reflection. Its runtime reads the size, the pointers and the methods of a type that the code
// names, and the fields of some structs. Only the message of a crash would show a type's name.

// typeTable is the descriptors of a module.
type typeTable struct {
	memory      image
	start, end  int
	descriptors []descriptor
	used        []bool
}

// pruneTypes clears what only reflection would read.
func (m *module) pruneTypes() {
	for _, f := range m.defined() {
		if strings.HasPrefix(f.name, "reflect.") {
			log.Fatalf("%s needs what types.go removes", f.name)
		}
	}
	_, module := m.memory.findTables()
	t := typeTable{memory: m.memory, start: m.memory.word(module + moduleTypes), end: m.memory.word(module + moduleTypesEnd)}
	t.descriptors = m.memory.findDescriptors(t.start, t.end)
	t.used = make([]bool, len(t.descriptors))
	names := t.names()
	for _, d := range t.descriptors {
		t.trim(d)
	}
	for _, f := range m.defined() {
		for _, in := range f.code {
			if in.op == opI32Const || in.op == opI64Const {
				t.use(in.operand)
			}
		}
	}
	for at := 0; at+8 <= len(m.memory); at += 8 {
		if _, inside := t.find(at); !inside && m.memory.word(at+4) == 0 {
			t.use(m.memory.word(at))
		}
	}
	for i, d := range t.descriptors {
		if !t.used[i] {
			clear(m.memory[d.start:d.end])
		}
	}
	t.clearUnused(names)
	clear(m.memory[m.memory.word(module+moduleTypeLinks):][:4*m.memory.word(module+moduleTypeLinks+8)])
}

// find returns the descriptor that an address lies in.
func (t *typeTable) find(address int) (index int, inside bool) {
	return slices.BinarySearchFunc(t.descriptors, address, func(d descriptor, address int) int {
		if d.end <= address {
			return -1
		}
		return max(d.start-address, 0)
	})
}

// use keeps the descriptor that an address lies in, if any, and those that it points to.
func (t *typeTable) use(address int) {
	if i, inside := t.find(address); inside && !t.used[i] {
		t.used[i] = true
		for at, d := t.descriptors[i].start+typeOwnPart, t.descriptors[i]; at < d.methods; at += 8 {
			t.use(t.memory.word(at))
		}
	}
}

// trim clears the parts of a descriptor that the runtime does not read. It compares the types of methods only by address.
func (t *typeTable) trim(d descriptor) {
	m := t.memory
	m.set(d.start+typePointer, 0)
	if d.kind == functionKind || d.kind == structKind && !m.needsFields(d) {
		clear(m[d.start+typeOwnPart:][:ownPartSize[d.kind]])
		clear(m[d.members:d.methods])
	}
	for at := d.methods; at < d.end; at += methodSize {
		// The linker has taken the type from each method that no interface has.
		if m.word(at+methodType) == noData {
			m.set(at, 0)
		}
	}
}

// names returns the addresses of the names of all types, fields and methods.
func (t *typeTable) names() (names []int) {
	for _, d := range t.descriptors {
		names = append(names, t.start+t.memory.word(d.start+typeName))
		for at := d.members; d.kind == structKind && at < d.methods; at += fieldSize {
			names = append(names, t.memory.word(at))
		}
		for at := d.methods; at < d.end; at += methodSize {
			names = append(names, t.start+t.memory.word(at))
		}
	}
	return names
}

// clearUnused gives all types the first of some names, and clears those of the others that no method or field has.
func (t *typeTable) clearUnused(names []int) {
	m, kept := t.memory, map[int]bool{}
	for i, d := range t.descriptors {
		if !t.used[i] {
			continue
		}
		m.set(d.start+typeName, names[0]-t.start)
		for at := d.methods; at < d.end; at += methodSize {
			kept[t.start+m.word(at)] = true
		}
		for at := d.members; at < d.methods; at += 8 {
			kept[t.start+m.word(at)], kept[m.word(at)] = true, true
		}
		// The path of a package may be spelt like a field.
		kept[m.word(d.start+typeOwnPart)], kept[t.start+m.word(d.members-methodHeadSize)] = true, true
	}
	for _, name := range names {
		if !kept[name] {
			clear(m.nameAt(name))
		}
	}
	copy(m[names[0]:], "\x00\x02*?")
}
