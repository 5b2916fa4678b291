package boundary

import (
	"context"
	"io"
	"iter"
	"strconv"

	"herbrand/engine"
)

// call decodes a request and hands it to the engine.
func (x *exchange) call(message Message) (result, error) {
	var request request
	err := decode(message.JSON, request.UnmarshalEasyJSON)
	// A request of another version may well have fields that this one lacks.
	if request.Version != Version && (err == nil || request.Version != 0) {
		err = optionError("this module speaks version " + strconv.Itoa(Version) + " of the boundary, not " + strconv.Itoa(request.Version))
	}
	if err != nil {
		return result{}, err
	}
	sources, included, err := splitSources(request.Sources, message.Data)
	if err != nil {
		return result{}, err
	}
	asked := &request.Options
	x.connect(asked, included)
	asked.share()
	switch {
	case request.Session != 0:
		return x.callSession(&request, sources)
	case request.Call == "check":
		report, err := engine.Check(x.ctx, sources, asked.common)
		return checkResult(report), err
	case request.Call == "describe":
		described, err := engine.Describe(x.ctx, sources, asked.common)
		return result{Diagnostics: diagnosticsOf(described.Diagnostics), Describe: (*description)(&described)}, err
	case request.Call == "explain":
		explanation, err := engine.Explain(x.ctx, sources, asked.common)
		if err != nil && explanation.Rules != nil {
			x.partial = new(explainResult(explanation))
		}
		return explainResult(explanation), err
	}
	return x.ask(text(sources), request.Call, asked)
}

// subject is what answers the calls that a session has in common with a program's text.
type subject interface {
	Ground(context.Context, engine.Options, engine.Format, io.Writer) (engine.Outcome, error)
	Models(context.Context, engine.SolveOptions, *engine.Summary) iter.Seq2[engine.Model, error]
	Consequences(context.Context, engine.ConsequencesOptions) (engine.Shown, error)
	Query(context.Context, engine.QueryOptions) (engine.QueryResult, error)
	Why(context.Context, engine.WhyOptions) (engine.Reasons, error)
	WhyUnsatisfiable(context.Context, engine.WhyUnsatisfiableOptions) (engine.Clash, error)
}

func (x *exchange) ask(of subject, call string, asked *options) (result, error) {
	switch call {
	case "ground":
		format := asked.format
		if asked.reifySccs && format != engine.Reify {
			return result{}, optionError(`reifySccs needs the format "reify"`)
		} else if asked.reifySccs {
			format = engine.ReifySCCs
		}
		outcome, err := of.Ground(x.ctx, asked.common, format, x)
		return outcomeResult(outcome), err
	case "solve":
		return x.solve(of, asked)
	case "consequences":
		return x.consequences(of, asked)
	case "query":
		found, err := of.Query(x.ctx, asked.query)
		return queryResult(found, asked.query.Terms), err
	case "why":
		found, err := of.Why(x.ctx, asked.why)
		return whyResult(found), err
	case "whyUnsatisfiable":
		found, err := of.WhyUnsatisfiable(x.ctx, asked.whyUnsatisfiable)
		return clashResult(found), err
	}
	return result{}, optionError("unknown call " + strconv.Quote(call))
}

// text is the subject of a call without a session.
type text []engine.Source

func (t text) Ground(ctx context.Context, o engine.Options, format engine.Format, w io.Writer) (engine.Outcome, error) {
	return engine.Ground(ctx, t, o, format, w)
}

func (t text) Models(ctx context.Context, o engine.SolveOptions, summary *engine.Summary) iter.Seq2[engine.Model, error] {
	return engine.Models(ctx, t, o, summary)
}

func (t text) Consequences(ctx context.Context, o engine.ConsequencesOptions) (engine.Shown, error) {
	return engine.Consequences(ctx, t, o)
}

func (t text) Query(ctx context.Context, o engine.QueryOptions) (engine.QueryResult, error) {
	return engine.Query(ctx, t, o)
}

func (t text) Why(ctx context.Context, o engine.WhyOptions) (engine.Reasons, error) {
	return engine.Why(ctx, t, o)
}

func (t text) WhyUnsatisfiable(ctx context.Context, o engine.WhyUnsatisfiableOptions) (engine.Clash, error) {
	return engine.WhyUnsatisfiable(ctx, t, o)
}
