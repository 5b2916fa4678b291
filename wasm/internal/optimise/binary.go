package main

import "encoding/binary"

// reader consumes WebAssembly's binary format. Its input is the linker's, so a fault in it is a panic.
type reader struct{ rest []byte }

func (r *reader) done() bool { return len(r.rest) == 0 }

func (r *reader) take(size int) []byte {
	taken := r.rest[:size:size]
	r.rest = r.rest[size:]
	return taken
}

func (r *reader) byte() byte { return r.take(1)[0] }

func (r *reader) sized() []byte { return r.take(r.unsigned()) }

func (r *reader) unsigned() int {
	value, size := binary.Uvarint(r.rest)
	r.take(size)
	return int(value)
}

func (r *reader) signed() int {
	value := 0
	for shift := 0; ; shift += 7 {
		b := r.byte()
		value |= int(b&0x7f) << shift
		if b&0x80 == 0 {
			if b&0x40 != 0 {
				value |= -1 << (shift + 7)
			}
			return value
		}
	}
}

func appendUnsigned(output []byte, value int) []byte {
	return binary.AppendUvarint(output, uint64(value))
}

func appendSigned(output []byte, value int) []byte {
	for value < -0x40 || value >= 0x40 {
		output = append(output, byte(value)|0x80)
		value >>= 7
	}
	return append(output, byte(value)&0x7f)
}

func appendSized(output, content []byte) []byte {
	return append(appendUnsigned(output, len(content)), content...)
}
