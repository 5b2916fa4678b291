package inquiry

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/session"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/task"
)

// Answers are the instances of a query that hold. They are valid only while the function that gets them runs.
type Answers struct {
	*Inquiry
	Query  *core.Query
	Status task.Status
	Rows   []symbol.Entry
}

// Query finds the instances of a query that hold in some answer set if brave, and otherwise in all.
// Where there is a grounding, or several steps, its rules are a step on top. Otherwise magic sets
// ground only what it needs, which may be all that is finite.
func Query(c *call.Call, s *session.Session, query program.Query, brave bool, use func(Answers)) {
	asked := s
	if !s.Lasts() || len(s.Extensions()) == 0 && (!s.IsGrounded() || s.Load(c).Incremental) {
		asked = s.ForQuery(&query)
	}
	q := New(c, asked, Options{Assume: query.Assume})
	if query.Text == "" && q.Program.QueryStatement == nil {
		diag.RejectOption(`there is no query: give the option query, or end the program with one such as "p(X)?"`)
	}
	if q.Program.Unrestricted != nil && overflowsIn(q.ground) {
		// The query itself may not need the value.
		query.Narrow = true
		q = New(c, s.ForQuery(&query), Options{Assume: query.Assume})
	}
	answer := func() {
		p, lowered := q.problem(), q.Grounding.Top().Query
		rows := p.Symbols.AppendRows(nil, p.Symbols.Extensions[lowered.Answer.Index], func(propositional.Literal) bool { return true })
		held, outcome := task.ConsequencesAmong(c, p, rows, brave)
		use(Answers{q, lowered, outcome.Status, held.Shown})
	}
	if q.groundToLastStep(); q.Program.Query != nil {
		answer()
		return
	}
	unread := ""
	if q.session.Lasts() {
		unread = query.Text
	}
	lower := func() *core.Program {
		return q.Program.LowerQuery(c, q.Grounding.Top().Program, unread, query.AnonymousColumns)
	}
	rules, dropped := lower(), false
	for _, rule := range rules.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { dropped = q.session.Pin(atom.Predicate.Symbol) || dropped })
	}
	if dropped {
		q.ground()
		rules = lower()
	}
	q.session.WithStep(c, rules, answer)
}

func overflowsIn(work func()) (overflowed bool) {
	defer func() {
		cause := recover()
		fault, isFault := cause.(diag.Fatal)
		if overflowed = isFault && fault.Code == diag.Overflow; cause != nil && !overflowed {
			panic(cause)
		}
	}()
	work()
	return false
}
