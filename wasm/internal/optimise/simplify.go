package main

import "math"

// simplified returns an expression that does the same in fewer instructions. Most of what it removes
// is detours through 64 bits, where Go keeps every integer and address.
func (e *expression) simplified() *expression {
	if len(e.args) == 0 {
		return e
	}
	first, last := e.args[0], e.args[len(e.args)-1]
	switch op := e.op; {
	case op == opWrap:
		return low32(first)
	case op == opI64And && last.is(opI64Const, math.MaxUint32):
		return apply(opExtendU, low32(first))
	case op == opI64Eqz && fits32(first):
		return negation(low32(first))
	case op >= opI64Eq && op <= opI64GeU && !isSignedComparison(op) && fits32(first) && fits32(last):
		return apply(op-opI64Eq+opI32Eq, low32(first), low32(last))
	case op == opI32Eqz:
		return negation(first)
	case (op == opIf || op == opBrIf) && first.op == opI32Eqz && first.args[0].op == opI32Eqz:
		e.args[0] = first.args[0].args[0]
	case op == opI32Sub && last.op == opI32Const:
		return apply(opI32Add, first, constant32(-last.operand))
	case op == opI32Add && last.op == opI32Const && first.op == opI32Add && first.args[1].op == opI32Const:
		return apply(opI32Add, first.args[0], constant32(first.args[1].operand+last.operand))
	case isLoad(op) || isStore(op):
		// A frame does not wrap around the address space, so the addition can be the instruction's own.
		if first.op == opI32Add && first.args[0].is(opLocalGet, spLocal) && first.args[1].op == opI32Const && first.args[1].operand+e.operand >= 0 {
			e.args[0], e.operand = first.args[0], e.operand+first.args[1].operand
		}
		if narrow, found := narrowStores[op]; found && last.op == opExtendU {
			e.op, e.args[1] = narrow, last.args[0]
		}
	}
	return e
}

var (
	narrowLoads  = map[byte]byte{opI64Load: opI32Load, opI64Load32S: opI32Load, opI64Load32U: opI32Load, opI64Load16U: opI32Load16U, opI64Load8U: opI32Load8U}
	narrowStores = map[byte]byte{opI64Store32: opI32Store, opI64Store16: opI32Store16, opI64Store8: opI32Store8}
)

// fits32 reports whether the high half of a 64-bit value is zero.
func fits32(e *expression) bool {
	return e.op == opExtendU || e.op == opI64Load8U || e.op == opI64Load16U || e.op == opI64Load32U ||
		e.op == opI64Const && e.operand >= 0 && e.operand <= math.MaxUint32
}

// low32 returns the low half of a 64-bit value.
func low32(e *expression) *expression {
	switch op := e.op; {
	case op == opI64Const:
		return constant32(e.operand)
	case op == opExtendU:
		return e.args[0]
	case narrowLoads[op] != 0:
		return &expression{with(narrowLoads[op], e.operand), e.args}
	case op >= opI64Add && op <= opI64Mul, op >= opI64And && op <= opI64Xor,
		op == opI64Shl && e.args[1].op == opI64Const && e.args[1].operand&63 < 32:
		// Two conversions for one would be no gain.
		if left, right := low32(e.args[0]), low32(e.args[1]); left.op != opWrap || right.op != opWrap {
			return apply(op-opI64Add+opI32Add, left, right)
		}
	}
	return apply(opWrap, e)
}

// The comparisons of either size are numbered in the order
// eq, ne, lt_s, lt_u, gt_s, gt_u, le_s, le_u, ge_s, ge_u.
var opposites = [...]byte{1, 0, 8, 9, 6, 7, 4, 5, 2, 3}

func isSignedComparison(op byte) bool { return op-opI64Eq >= 2 && (op-opI64Eq)%2 == 0 }

func negation(e *expression) *expression {
	for _, equal := range []byte{opI32Eq, opI64Eq} {
		if e.op >= equal && int(e.op-equal) < len(opposites) {
			return apply(equal+opposites[e.op-equal], e.args...)
		}
	}
	return apply(opI32Eqz, e)
}
