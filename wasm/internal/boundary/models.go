package boundary

import (
	"slices"

	"herbrand/engine"
)

const batchBytes = 1 << 16

// modelBatch gathers answer sets, since an event for each would cost more than finding it.
type modelBatch struct {
	models []model
	lines  []byte
	// sent bounds the next batch, so the search is never far ahead of a reader who wants few.
	sent int
}

func (b *modelBatch) add(found engine.Model, asked *engine.SolveOptions) {
	header := model{Atoms: len(found.Atoms), Cost: costsOf(found.Cost), Terms: optionalTerms(found.Terms, asked.Terms), Unproven: found.Unproven}
	if asked.EveryStep {
		header.Step = new(found.Step)
	}
	b.models = append(b.models, header)
	size := len(found.Atoms)
	for _, atom := range found.Atoms {
		size += len(atom)
	}
	b.lines = slices.Grow(b.lines, size)
	for _, atom := range found.Atoms {
		// An atom is printed on one line: a line feed in a string is written \n.
		b.lines = append(append(b.lines, atom...), '\n')
	}
}

func (b *modelBatch) full() bool {
	const modelBytes = 24
	return len(b.models) >= b.sent || len(b.lines)+modelBytes*len(b.models) >= batchBytes
}

func (x *exchange) solve(of subject, asked *options) (result, error) {
	defer x.flushModels()
	options := asked.solve
	if asked.improvements {
		options.Improve = func(found engine.Model) {
			var better modelBatch
			better.add(found, &asked.solve)
			x.flushModels()
			x.emit(event{Type: "improved", Models: better.models}, better.lines)
		}
	}
	var summary engine.Summary
	for found, err := range of.Models(x.ctx, options, &summary) {
		if err != nil {
			return result{}, err
		}
		if x.batch.add(found, &asked.solve); x.batch.full() {
			x.flushModels()
		}
		if err := x.ctx.Err(); err != nil {
			return result{}, err
		}
	}
	return solveResult(summary), nil
}

func (x *exchange) flushModels() {
	if b := &x.batch; len(b.models) > 0 {
		x.emit(event{Type: "models", Models: b.models}, b.lines)
		*b = modelBatch{models: b.models[:0], lines: b.lines[:0], sent: b.sent + len(b.models)}
	}
}
