package main

import "slices"

// longestInlined is about the number of instructions that a call and its resume point take.
const longestInlined = 32

// inlineLeaves replaces the calls of short functions that neither call nor branch. Those are what Go
// has intrinsics or assembly for: memmove, and the atomics that the allocator and the collector are full of.
func (m *module) inlineLeaves() {
	bodies := make([][]instruction, len(m.functions))
	for i, f := range m.functions {
		bodies[i] = inlinedBody(f)
	}
	for _, f := range m.defined() {
		var code []instruction
		for i := 0; i < len(f.code); i++ {
			in, before := f.code[i], len(code)-len(callStart(0))
			if in.op != opCall || bodies[in.operand] == nil || before < 0 ||
				!startsWith(code[before:], callStart(code[before+returnAddressAt].operand)...) ||
				!startsWith(f.code[i+1:], with(opLocalTee, spLocal), plain(opI32Eqz)) || f.code[i+3].op != opBrIf ||
				// No register keeps its value over a call, so the callee can have the caller's.
				!f.declares(m.functions[in.operand].locals) {
				code = append(code, in)
				continue
			}
			code, i = append(code[:before], bodies[in.operand]...), i+3
		}
		f.code = code
	}
}

const returnAddressAt = 5

// callStart is what stands before a call: it pushes the return address, and passes PC_B and the stack pointer.
func callStart(returnAddress int) []instruction {
	return []instruction{
		getSP, with(opI32Const, 8), plain(opI32Sub), with(opLocalSet, spLocal),
		getSP, with(opI64Const, returnAddress), plain(opI64Store), with(opI32Const, 0), getSP,
	}
}

// declares reports whether the function's locals begin with these, and adds those that it can.
func (f *function) declares(locals []byte) bool {
	shared := min(len(locals), len(f.locals))
	if !slices.Equal(f.locals[:shared], locals[:shared]) {
		return false
	}
	f.locals = append(f.locals, locals[shared:]...)
	return true
}

// inlinedBody returns the code of a leaf without a frame as its caller would run it, or nil.
func inlinedBody(f *function) (body []instruction) {
	code := f.code
	// A call starts at the first segment.
	if table := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable }); table >= 0 {
		code = code[table+2:]
	}
	exit := []instruction{getSP, with(opI32Const, 8), plain(opI32Add), plain(opReturn)}
	for depth := 0; len(code) > 0 && len(body) <= longestInlined; code = code[1:] {
		switch in := code[0]; {
		case depth == 0 && startsWith(code, exit...):
			return body
		case startsWith(code, getSP, plain(opI64Load)):
			// It reads its return address.
			return nil
		case in.is(opLocalGet, spLocal):
			body = append(body, in, with(opI32Const, -8), plain(opI32Add))
		case in.is(opLocalSet, spLocal), in.is(opLocalGet, pcLocal), in.op == opEnd && depth == 0,
			isControl(in.op) && in.op != opIf && in.op != opEnd && in.op != opUnreachable:
			return nil
		default:
			body, depth = append(body, in), depth+nesting(in.op)
		}
	}
	return nil
}
