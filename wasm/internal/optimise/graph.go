package main

import (
	"regexp"
	"slices"
)

// graph is the control flow of a function, which Go writes so:
//
//	block                  if it calls: the way out while a goroutine unwinds
//	  loop                 if it jumps
//	    block … block
//	      br_table PC_B
//	    end  segment 0
//	    …
//	    end  segment n
//	  end
//	  unreachable
//	end
//	i32.const 0
type graph struct {
	segments []segment
	// segmentAt maps a value of PC_B to its segment.
	segmentAt []int
}

// segment is code that is entered only at its start.
type segment struct {
	// steps end in a jump, a return or a trap.
	steps []step
	// resumable says that the function may be entered here.
	resumable bool
}

// step is an instruction. If it is a branch out of its segment, it has a target.
type step struct {
	instruction
	leaves bool
	// target is a segment, or unwind.
	target int
	// depth counts the blocks that are open within the segment.
	depth int
}

const unwind = -1

// callees marks the functions whose calls bear on the flow of control.
type callees struct {
	// After a call that neverReturns, Go lets the code run on into an unrelated segment.
	// At a call that runsDeferred, the runtime resumes a function that recovered.
	neverReturns, runsDeferred []bool
}

var (
	panicking = regexp.MustCompile(`^runtime\.(gopanic|goPanic\w+|panic[^C]\w*|block|throw)$`)
	deferring = regexp.MustCompile(`^runtime\.deferreturn$`)
)

// parseGraph fails on a function that has no jumps or resume points, or is not of the form above.
func parseGraph(code []instruction, callees callees) (*graph, bool) {
	table := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable })
	if table < 1 || !code[table-1].is(opLocalGet, pcLocal) || code[table+1].op != opEnd {
		return nil, false
	}
	g := &graph{segmentAt: code[table].labels}
	g.segments = make([]segment, slices.Max(g.segmentAt)+1)
	opened := code[:table-1]
	if len(opened) < len(g.segments) || len(opened) > len(g.segments)+2 ||
		slices.ContainsFunc(opened, func(in instruction) bool { return in.op != opBlock && in.op != opLoop }) {
		return nil, false
	}
	outer := opened[:len(opened)-len(g.segments)]
	code = code[table+2:]
	g.segments[0].resumable = true
	for i := range g.segments {
		var ok bool
		if code, ok = g.parseSegment(i, code, outer, callees); !ok {
			return nil, false
		}
	}
	return g, true
}

// parseSegment returns the code after the segment's end. Outer has the block and the loop around all segments.
func (g *graph) parseSegment(index int, code, outer []instruction, callees callees) ([]instruction, bool) {
	s := &g.segments[index]
	later := len(g.segments) - 1 - index
	depth, returns := 0, true
	for ; code[0].op != opEnd || depth > 0; code = code[1:] {
		next := step{instruction: code[0], depth: depth}
		switch depth += nesting(next.op); next.op {
		case opBrTable:
			return nil, false
		case opCall:
			if depth == 0 {
				returns = !callees.neverReturns[next.operand]
				s.resumable = s.resumable || callees.runsDeferred[next.operand]
			}
		case opBr, opBrIf:
			if next.operand < depth {
				break
			}
			around := len(outer) - 1 - (next.operand - depth - later)
			if around < 0 || around >= len(outer) {
				return nil, false
			}
			next.leaves, next.target = true, unwind
			if outer[around].op == opLoop && !g.takeJumpTarget(s, &next) {
				return nil, false
			}
		}
		s.add(next)
	}
	switch {
	case len(s.steps) > 0 && slices.Contains([]byte{opBr, opReturn, opUnreachable}, s.steps[len(s.steps)-1].op):
	case later == 0 || !returns:
		s.add(step{instruction: plain(opUnreachable)})
	default:
		// A call that may unwind is the last thing in its segment.
		g.segments[index+1].resumable = len(s.steps) > 0 && s.steps[len(s.steps)-1].leaves && s.steps[len(s.steps)-1].target == unwind
		s.add(step{instruction: plain(opBr), leaves: true, target: index + 1})
	}
	return code[1:], true
}

// takeJumpTarget removes the store to PC_B that stands before a jump.
func (g *graph) takeJumpTarget(s *segment, jump *step) bool {
	store := len(s.steps) - 2
	if jump.op != opBr || store < 0 || s.steps[store].op != opI32Const || !s.steps[store+1].is(opLocalSet, pcLocal) {
		return false
	}
	jump.target = g.segmentAt[min(s.steps[store].operand, len(g.segmentAt)-1)]
	s.steps = s.steps[:store]
	return true
}

// add appends a step, and turns "if, jump, end" into a conditional jump.
func (s *segment) add(next step) {
	if n := len(s.steps); next.op == opEnd && n >= 2 && s.steps[n-2].op == opIf && s.steps[n-1].op == opBr && s.steps[n-1].leaves {
		next = s.steps[n-1]
		next.op = opBrIf
		next.depth--
		s.steps = s.steps[:n-2]
	}
	s.steps = append(s.steps, next)
}

func (s *segment) successors() (targets []int) {
	for _, step := range s.steps {
		if step.leaves && step.target != unwind {
			targets = append(targets, step.target)
		}
	}
	return targets
}

// runInto removes a last jump to the segment that is written next.
func (s *segment) runInto(next int) {
	last := len(s.steps) - 1
	switch jump := s.steps[last]; {
	case !jump.leaves:
	case jump.target == next:
		s.steps = s.steps[:last]
	case last > 0 && s.steps[last-1].leaves && s.steps[last-1].target == next:
		jump.op = opBrIf
		s.steps = append(s.steps[:last-1], step{instruction: plain(opI32Eqz)}, jump)
	}
}
