// Package engine grounds and solves answer set programs with function symbols.
//
// Every function returns an *Error for a faulty program, a faulty option or a
// limit, and the context's cause when that is done. Calls share no state;
// a Session keeps a program loaded, and does only the work that a change calls for.
//
// The package only checks options and converts results. The work is done in its internal packages.
package engine

import (
	"context"
	"io"
	"iter"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/termination"
)

// Ground writes the ground program to w as it is produced. A query in the program plays no part.
func Ground(ctx context.Context, sources []Source, options Options, format Format, w io.Writer) (Outcome, error) {
	return forOneCall(sources, options).Ground(ctx, options, format, w)
}

// Solve returns the answer sets; under weak constraints, only optimal ones. If time
// runs out during the search, it returns what was found, or the best so far.
func Solve(ctx context.Context, sources []Source, options SolveOptions) (Solution, error) {
	return forOneCall(sources, options.Options).Solve(ctx, options)
}

// Models yields answer sets as they are found. If summary is not nil, it is filled in when the loop ends.
func Models(ctx context.Context, sources []Source, options SolveOptions, summary *Summary) iter.Seq2[Model, error] {
	return func(yield func(Model, error) bool) {
		forOneCall(sources, options.Options).Models(ctx, options, summary)(yield)
	}
}

// Consequences returns what is shown in every answer set, or in some.
func Consequences(ctx context.Context, sources []Source, options ConsequencesOptions) (Shown, error) {
	return forOneCall(sources, options.Options).Consequences(ctx, options)
}

// Query returns the instances of a query that hold in every answer set, or in some.
// Under weak constraints only optimal answer sets count.
func Query(ctx context.Context, sources []Source, options QueryOptions) (QueryResult, error) {
	return forOneCall(sources, options.Options).Query(ctx, options)
}

// Why says why an atom is, or is not, in an answer set.
func Why(ctx context.Context, sources []Source, options WhyOptions) (Reasons, error) {
	return forOneCall(sources, options.Options).Why(ctx, options)
}

// WhyUnsatisfiable returns a minimal set of assumptions and instances that cannot hold together.
// If time runs out once it is clear that there is no answer set, it returns what it has.
func WhyUnsatisfiable(ctx context.Context, sources []Source, options WhyUnsatisfiableOptions) (Clash, error) {
	return forOneCall(sources, options.Options).WhyUnsatisfiable(ctx, options)
}

// Check runs the static checks. Faults in the program are in the report, not an error.
func Check(ctx context.Context, sources []Source, options Options) (report Report, err error) {
	var checked *call.Call
	var p program.Program
	err = forOneCall(sources, options).do(ctx, options, func(c *call.Call) {
		checked = c
		text := options.text(sources)
		p.Read(c, &text, options.facts(), program.Purpose{Query: &program.Query{}})
		if report.Terminates = p.Terminates(c); report.Terminates && p.Unrestricted != nil {
			termination.WarnWithoutQuery(p.Unrestricted, c.Files, c.Budget, &c.Log)
		}
	})
	if fault, isFault := err.(*Error); err != nil && (!isFault || fault.Code == "option" || checked == nil || checked.Exceeded != nil) {
		return Report{}, err
	}
	report.Diagnostics, report.HasQuery = publish(checked.Log.Diagnostics, checked.Files), p.QueryStatement != nil
	if p.Program != nil {
		report.Dialect = dialectOf(&p)
	}
	return report, nil
}
