package inquiry

import (
	"io"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/output"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/session"
	"herbrand/engine/internal/symbol"
)

// Write writes the ground program to w, as it is produced if it has only one step.
func Write(c *call.Call, s *session.Session, newWriter func(*output.Stream) output.Writer, w io.Writer) *Inquiry {
	// A writer takes the rules away.
	s = s.ForOneCall()
	s.GroundWhole()
	q := New(c, s, Options{})
	g := s.Prepare(c)
	stream := output.NewStream(g.Program, g.Symbols, w, c.Budget)
	stream.RawStrings, stream.Log, stream.Origins = q.Program.DLV, &c.Log, output.OriginsOf(q.Program.Whole.Rules)
	writer := newWriter(stream)
	if len(s.Extensions()) == 0 && !q.Program.Incremental {
		q.Grounding = s.Ground(c, writer)
	} else {
		if q.ground(); q.Program.TakesSteps {
			// As in gringo, all steps up to imax are written. Without it, only solving can tell where they end.
			loop := readIncmode(q.Program)
			q.stepToLast(loop, loop.most == endless)
		}
		c.Enter(call.Grounding)
		writer.Rules()
		for _, e := range g.Symbols.Extensions {
			writer.Completed(e)
		}
	}
	if s.HasAssignments() {
		g.Program.Externals = s.WithExternals(g).Externals
	}
	writer.Finish()
	return q
}

// NewTraced returns an inquiry whose grounding, for the program's query if it has one, will record what each rule did.
func NewTraced(c *call.Call, s *session.Session) *Inquiry {
	s = s.ForQuery(&program.Query{})
	q := New(c, s, Options{})
	q.Grounding = s.Prepare(c)
	q.Grounding.Traces = map[*core.Rule]*ground.Trace{}
	return q
}

// GroundUnread grounds the program for what that leaves in its tables and traces.
func (q *Inquiry) GroundUnread() {
	if q.Program.Incremental {
		q.groundToLastStep()
	} else {
		q.session.Ground(q.Call, discard{q.Grounding.Program})
	}
}

// discard is the sink of a ground program that nobody reads.
type discard struct{ program *propositional.Program }

func (d discard) Rules()                      { d.program.Drain() }
func (d discard) Completed(*symbol.Extension) {}
