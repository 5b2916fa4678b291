package main

import "slices"

// expression is an instruction with the instructions that compute its operands.
type expression struct {
	instruction
	args []*expression
}

func apply(op byte, args ...*expression) *expression { return &expression{plain(op), args} }
func constant32(value int) *expression {
	return &expression{instruction: with(opI32Const, int(int32(value)))}
}

func (e *expression) appendTo(code []instruction) []instruction {
	for _, arg := range e.args {
		code = arg.appendTo(code)
	}
	if last := len(code) - 1; e.op == opLocalGet && last >= 0 && code[last].is(opLocalSet, e.operand) {
		code[last].op = opLocalTee
		return code
	}
	return append(code, e.instruction)
}

// operandCount is -1 for the instructions that are no part of an expression.
func operandCount(op byte) int {
	switch {
	case op == opLocalGet, op == opGlobalGet, op >= opI32Const && op <= opF64Const:
		return 0
	case op == opSelect:
		return 3
	case isStore(op), op > opI32Eqz && op <= opF64Ge && op != opI64Eqz, op >= opI32Add && op <= opI32Rotr, op >= opI64Add && op <= opI64Rotr:
		return 2
	case isLoad(op), op >= opLocalSet && op <= opGlobalSet, op == opIf, op == opBrIf, op == opReturn,
		op == opI32Eqz, op == opI64Eqz, op >= opWrap && op <= opLastNumeric:
		return 1
	}
	return -1
}

func isStatement(op byte) bool {
	return isControl(op) || isStore(op) || op == opLocalSet || op == opGlobalSet
}

// simplify rewrites code an expression at a time. V8's first compiler takes the code as it comes, and
// both take time by the instruction.
func simplify(code []instruction) (output []instruction) {
	// The expressions on the stack have yet to be used by a statement.
	var stack []*expression
	for _, in := range code {
		e := &expression{instruction: in}
		count := operandCount(in.op)
		whole := count >= 0 && count <= len(stack)
		if whole {
			e.args = slices.Clone(stack[len(stack)-count:])
			stack, e = stack[:len(stack)-count], e.simplified()
		}
		if stack = append(stack, e); !whole || isStatement(in.op) {
			for _, e := range stack {
				output = e.appendTo(output)
			}
			stack = stack[:0]
		}
	}
	return output
}
