package engine

import (
	"context"
	"io"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/output"
)

// Ground is the function of that name, for the session's state.
func (s *Session) Ground(ctx context.Context, options Options, format Format, w io.Writer) (outcome Outcome, err error) {
	err = s.do(ctx, options, func(c *call.Call) { outcome = outcomeOf(inquiry.Write(c, s.inner, writerFor(format), w)) })
	return outcome, err
}

func writerFor(format Format) func(*output.Stream) output.Writer {
	switch format {
	case "", Text:
		return output.Text
	case Aspif:
		return output.Aspif
	case Smodels:
		return output.Smodels
	case JSON:
		return output.JSON
	case Reify, ReifySCCs:
		return func(s *output.Stream) output.Writer { return output.Reify(s, format == ReifySCCs) }
	}
	diag.RejectOption(`format must be "text", "aspif", "smodels", "json" or "reify"`)
	return nil
}
