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
	// values counts those of integer variables, which are in the headers.
	values int
	// sent bounds the next batch, so the search is never far ahead of a reader who wants few.
	sent int
}

func headerOf(found engine.Model, asked *engine.SolveOptions) model {
	header := model{Atoms: len(found.Atoms), Cost: costsOf(found.Cost), Terms: optionalTerms(found.Terms, asked.Terms), Unproven: found.Unproven}
	if asked.EveryStep {
		header.Step = new(found.Step)
	}
	if asked.Rows {
		header.Rows = new(tables(found.Rows))
	}
	if integers := found.Integers; integers != nil {
		header.Values, header.Theory, header.Objective = new(values(integers.Values)), "linear", integers.OnlyObjective
		if integers.OnlyDifferences {
			header.Theory = "difference"
		}
	}
	return header
}

func (b *modelBatch) add(header model, atoms []string) {
	b.models = append(b.models, header)
	if header.Values != nil {
		b.values += len(*header.Values)
	}
	size := len(atoms)
	for _, atom := range atoms {
		size += len(atom)
	}
	b.lines = slices.Grow(b.lines, size)
	for _, atom := range atoms {
		// An atom is printed on one line: a line feed in a string is written \n.
		b.lines = append(append(b.lines, atom...), '\n')
	}
}

func (b *modelBatch) full() bool {
	const modelBytes, valueBytes = 24, 16
	return len(b.models) >= b.sent || len(b.lines)+modelBytes*len(b.models)+valueBytes*b.values >= batchBytes
}

func (x *exchange) solve(of subject, asked *options) (result, error) {
	defer x.flushModels()
	options := asked.solve
	if asked.improvements {
		options.Improve = func(found engine.Model) { x.improved(headerOf(found, &asked.solve), found.Atoms) }
	}
	var summary engine.Summary
	for found, err := range of.Models(x.ctx, options, &summary) {
		if err != nil {
			return result{}, err
		}
		if x.batch.add(headerOf(found, &options), found.Atoms); x.batch.full() {
			x.flushModels()
		}
		if err := x.ctx.Err(); err != nil {
			return result{}, err
		}
	}
	return solveResult(summary), nil
}

func (x *exchange) consequences(of subject, asked *options) (result, error) {
	options := asked.consequences
	if asked.improvements {
		options.Improve = func(soFar engine.Model) {
			header := headerOf(soFar, &asked.solve)
			header.Open = new(soFar.Open)
			x.improved(header, soFar.Atoms)
		}
	}
	shown, err := of.Consequences(x.ctx, options)
	return consequencesResult(shown, &asked.solve), err
}

func (x *exchange) improved(header model, atoms []string) {
	var better modelBatch
	better.add(header, atoms)
	x.flushModels()
	x.emit(event{Type: "improved", Models: better.models}, better.lines)
}

func (x *exchange) flushModels() {
	if b := &x.batch; len(b.models) > 0 {
		x.emit(event{Type: "models", Models: b.models}, b.lines)
		*b = modelBatch{models: b.models[:0], lines: b.lines[:0], sent: b.sent + len(b.models)}
	}
}
