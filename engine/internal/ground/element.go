package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// element is an element of an aggregate or of a head, at work. It has variables and registers of its own,
// so that it can be planned when a match first reaches it, at a cost that the rest of the rule does not add to.
type element struct {
	core.Element
	*workspace
	rule  *rule
	frame plan.Frame
	// imports copy the global variables from the rule's registers.
	imports []plan.Move
	tuple   []int32
	// aggregate, which has it as its element of this number, is nil in a head.
	aggregate *aggregate
	number    int

	condition    *join.Join
	consequences []*join.Join
	// opened is the run of the rule's body for which the joins were last opened.
	opened int

	// totals, if there are any, stand in for the condition. They are next tried for when it has had totalsAt matches.
	totals   *totals
	totalsAt int64
}

// newElement renumbers the variables of an element, beginning with first.
func (r *rule) newElement(source *core.Element, first []int32) *element {
	if len(r.localNumbers) < len(r.Variables) {
		r.localNumbers = budget.Make[int32](r.budget, 2*len(r.Variables))
	}
	mentions := len(first)
	source.EachVariable(func(int32) { mentions++ })
	variables := r.machine.NewNumbers(mentions)
	number := func(variable int32) {
		if r.localNumbers[variable] == 0 {
			variables = append(variables, variable)
			r.localNumbers[variable] = int32(len(variables))
		}
	}
	for _, variable := range first {
		number(variable)
	}
	source.EachVariable(number)

	e := &r.memory.elements.Take(r.budget, 1)[0]
	e.workspace, e.rule = r.workspace, r
	e.Tuple, e.Condition, e.totalsAt = r.localOperands(source.Tuple), r.localLiterals(source.Condition), firstTotalsAt
	for _, c := range source.Consequences {
		if c.Body = r.localLiterals(c.Body); c.Atom != nil {
			c.Atom = &r.localLiterals([]core.Literal{*c.Atom})[0]
		}
		e.Consequences = append(e.Consequences, c)
	}
	e.frame, e.imports = r.machine.NewFrame(len(variables)), r.machine.Planner.Moves.Take(r.budget, len(variables))[:0]
	for local, variable := range variables {
		if r.localNumbers[variable] = 0; r.outer[variable] {
			e.imports = append(e.imports, plan.Move{From: variable, To: int32(local)})
		}
	}
	e.tuple = r.machine.Planner.Registers(&e.frame, e.Tuple)
	return e
}

func (w *workspace) localOperands(operands []core.Operand) []core.Operand {
	local := w.memory.operands.Take(w.budget, len(operands))
	for i, o := range operands {
		if local[i] = o; o.IsVariable() {
			local[i].Variable = w.localNumbers[o.Variable] - 1
		}
	}
	return local
}

func (w *workspace) localLiterals(literals []core.Literal) []core.Literal {
	local := w.memory.literals.Take(w.budget, len(literals))
	for i := range literals {
		local[i] = literals[i]
		local[i].Args = w.localOperands(literals[i].Args)
	}
	return local
}

// enter readies an element for the values that the rule's registers hold. While one run of the body
// lasts, the element does not see what the rule goes on to derive, for which it may be badly planned.
func (e *element) enter(registers []term.ID) {
	if e.opened != e.runs {
		if e.condition == nil || e.condition.IsOutgrown() || slices.ContainsFunc(e.consequences, (*join.Join).IsOutgrown) {
			e.plan()
		}
		e.opened = e.runs
		e.condition.OpenAll()
		for _, j := range e.consequences {
			j.OpenAll()
		}
	}
	e.load(registers)
}

func (e *element) load(registers []term.ID) {
	for _, move := range e.imports {
		e.frame.Registers[move.To] = registers[move.From]
	}
}

// globals marks the variables that an element imports.
func (e *element) globals() core.Bound {
	bound := make(core.Bound, len(e.frame.Variables()))
	for _, move := range e.imports {
		bound[move.To] = true
	}
	return bound
}

func (e *element) plan() {
	a, bound := e.aggregate, e.globals()
	repeated := a == nil || a.recursive || len(a.Globals) > 0
	request := e.innerRequest(e.Condition, bound, &core.Element{Tuple: e.Tuple, Consequences: e.Consequences})
	request.Repeated = repeated
	if a != nil && a.Function == lang.Conjunction {
		e.wantViolations(&request, bound)
	}
	var consumer join.Consumer = tuples{e}
	if a == nil {
		consumer = disjuncts{e}
	} else if a.Function == lang.Conjunction {
		consumer = implications{e}
	}
	e.condition, e.consequences = e.newJoin(request, consumer), nil
	for i := range e.Condition {
		bound.Bind(e.Condition[i].Args)
	}
	for _, c := range e.Consequences {
		request := e.innerRequest(c.Body, bound, &core.Element{Consequences: []core.Consequence{{Atom: c.Atom}}})
		request.Repeated = repeated || len(request.Given) > 0
		j := e.newJoin(request, alternatives{e})
		if c.Atom != nil {
			j.Consumer = &consequence{e.workspace, e.atomRef(&e.frame, c.Atom)}
		}
		e.consequences = append(e.consequences, j)
	}
}

// innerRequest asks for a join in an element that needs the variables of reader.
func (e *element) innerRequest(body []core.Literal, bound core.Bound, reader *core.Element) plan.Request {
	request := plan.Request{Body: body, Frame: &e.frame, Delta: plan.NoDelta}
	request.Needed, request.Given = e.machine.VariablesOf(reader, nil), e.machine.VariablesOf(&core.Element{Condition: body}, bound)
	return request
}

func (e *element) newJoin(request plan.Request, consumer join.Consumer) *join.Join {
	origin := e.rule.origin()
	origin.InAggregate = e.aggregate != nil
	return e.machine.New(request, origin, consumer)
}

// wantViolations lets the condition of "X >= Y : n(Y)" pass over the instances for which the comparison holds.
func (e *element) wantViolations(request *plan.Request, globals core.Bound) {
	if len(e.Consequences) != 1 || len(e.Consequences[0].Body) == 0 {
		return
	}
	body := e.Consequences[0].Body
	last := len(body) - 1
	for i := range body[:last] {
		// In DLV arithmetic on integers may have no result.
		if body[i].Kind != core.Arithmetic || e.eval.Program.DLV {
			return
		}
	}
	if body[last].Kind == core.Comparison {
		request.Wanted = append(body[:last:last], body[last])
		request.Wanted[last].Relation = body[last].Relation.Complement()
		request.Given = e.machine.VariablesOf(&e.Element, globals)
	}
}

// calls reports whether the element calls a user's function.
func (e *element) calls() (found bool) {
	e.EachLiteral(func(l *core.Literal) { found = found || join.IsCall(l) })
	return found
}
