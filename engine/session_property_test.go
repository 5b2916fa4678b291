package engine_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/maintain"
)

var (
	sequences     = flag.Int("sequences", 400, "how many random sequences of calls to give to a session")
	firstSequence = flag.Int("first-sequence", 0, "the seed of the first of them")
)

// fuse is a context that is cancelled at its nth checkpoint.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

// history is a session, with the state that it should be in.
type history struct {
	author
	t       *testing.T
	sources []engine.Source
	session *engine.Session
	facts   map[string][][]engine.Term
	// changes are the assignments and extensions that were accepted.
	changes    []func(*engine.Session) error
	steps      int64
	lazy       engine.Laziness
	maxNesting *int
	log        []string
	counts     map[string]int
}

func (h *history) options() engine.Options {
	twice := func(args []engine.Term) ([]engine.Term, error) {
		return []engine.Term{{Integer: 2 * args[0].Integer}}, nil
	}
	return engine.Options{MaxNesting: h.maxNesting, Facts: h.facts, Lazy: h.lazy, Functions: map[string]engine.Function{"twice": twice}}
}

func (h *history) fresh() *engine.Session {
	s, err := engine.NewSession(context.Background(), h.sources, h.options())
	for i := 0; err == nil && i < len(h.changes); i++ {
		err = h.changes[i](s)
	}
	if err != nil {
		h.fail("a new session: %v", err)
	}
	return s
}

// brief prints facts without the fields that their terms do not use.
func brief(facts any) string {
	return strings.NewReplacer("{0 false ", "", "  []}", "", "{2 false 0 ", "", "map", "").Replace(fmt.Sprint(facts))
}

func (h *history) text() (text string) {
	for _, source := range h.sources {
		text += "% " + source.Name + "\n" + string(source.Text) + "\n"
	}
	return text
}

func (h *history) fail(format string, args ...any) {
	h.t.Fatalf("%s\n%s\n%s", h.text(), strings.Join(h.log, "\n"), fmt.Sprintf(format, args...))
}

// attempt makes a call, which is sometimes cancelled or limited, and reports whether it got through.
func (h *history) attempt(what string, call func(context.Context, engine.Options) error) bool {
	var ctx context.Context = &fuse{context.Background(), 1 << 30}
	var options engine.Options
	switch h.IntN(12) {
	case 0, 1:
		ctx = &fuse{context.Background(), h.IntN(1 << h.IntN(9))}
	case 2:
		options.Limits.Atoms = 1 + h.IntN(20)
	}
	err := call(ctx, options)
	h.log = append(h.log, fmt.Sprint(what, " => ", err != nil))
	var fault *engine.Error
	if errors.Is(err, context.Canceled) || errors.As(err, &fault) && fault.Code == "limit" {
		h.counts["cut short"]++
	} else if err != nil && (fault == nil || fault.Code != "redefinition") {
		h.fail("%v", err)
	}
	return err == nil
}

func (h *history) update() {
	h.change(engine.Change{Add: h.author.facts(h.IntN(3)), Remove: h.someOf(h.facts, h.author.facts(h.IntN(2)))})
}

func (h *history) change(change engine.Change) {
	if !h.attempt(fmt.Sprint("update ", brief(change)), func(ctx context.Context, o engine.Options) error { return h.session.Update(ctx, change, o) }) {
		return
	}
	next := map[string][][]engine.Term{}
	for name, rows := range h.facts {
		next[name] = slices.DeleteFunc(slices.Clone(rows), func(row []engine.Term) bool {
			return slices.ContainsFunc(change.Remove[name], func(gone []engine.Term) bool { return fmt.Sprint(gone) == fmt.Sprint(row) })
		})
	}
	for name, rows := range change.Add {
		next[name] = append(next[name], rows...)
	}
	h.facts = next
}

// setSource edits the program, or a source beside it.
func (h *history) setSource(name, text string) {
	source := engine.Source{Name: name}
	if text != "" {
		source.Text = []byte(text)
	}
	if !h.attempt("set "+name+" to "+text, func(ctx context.Context, o engine.Options) error {
		return h.session.SetSource(ctx, name, source.Text, o)
	}) {
		return
	}
	h.counts["sources"]++
	place := slices.IndexFunc(h.sources, func(s engine.Source) bool { return s.Name == name })
	switch h.sources = slices.Clone(h.sources); {
	case place < 0 && text != "":
		h.sources = append(h.sources, source)
	case text != "":
		h.sources[place] = source
	case place >= 0:
		h.sources = slices.Delete(h.sources, place, place+1)
	}
}

func (h *history) edit() {
	if h.IntN(3) > 0 {
		h.setSource(pick(h.author, "one", "other"), pick(h.author, "", h.addition(), h.addition(), h.addition()+" "+h.addition()))
		return
	}
	// The first two lines have the externals and the facts.
	lines := strings.Split(string(h.sources[0].Text), "\n")
	lines[1+h.IntN(slices.Index(lines, "#program step(t).")-1)] = h.addition()
	h.setSource("main", strings.Join(lines, "\n"))
}

func (h *history) assign() {
	atom := engine.Atom{Text: pick(h.author, "on(1)", "on(2)", "on(3)")}
	if strings.Contains(string(h.sources[0].Text), "#external x") && h.IntN(2) == 0 {
		atom.Text = fmt.Sprintf("x(%d)", 1+h.IntN(2))
	}
	value := pick(h.author, engine.True, engine.True, engine.False, engine.Free, engine.Release)
	if h.attempt(fmt.Sprint("assign ", atom.Text, value), func(ctx context.Context, o engine.Options) error { return h.session.Assign(ctx, atom, value, o) }) {
		h.changes = append(h.changes, func(s *engine.Session) error { return s.Assign(context.Background(), atom, value, engine.Options{}) })
	}
}

func (h *history) extend() {
	args := []engine.Term{{Integer: h.steps + 1}}
	parts := []engine.Part{{Name: "step", Args: args}, {Name: "check", Args: args}}[:1+h.IntN(2)]
	if h.IntN(6) == 0 {
		parts = append(parts[:h.IntN(2)], engine.Part{Name: "base"})
	}
	if h.attempt(fmt.Sprint("extend ", parts), func(ctx context.Context, o engine.Options) error {
		return h.session.Extend(ctx, parts, engine.ExtendOptions{Options: o})
	}) {
		h.steps++
		h.counts["extensions"]++
		h.changes = append(h.changes, func(s *engine.Session) error {
			return s.Extend(context.Background(), parts, engine.ExtendOptions{Deferred: true})
		})
	}
}

// essence is all of a result that does not depend on the order of search.
func essence(s engine.Solution, projects bool, err error) string {
	var fault *engine.Error
	if errors.As(err, &fault) {
		return fault.Code
	}
	lines := []string{fmt.Sprint(s.Status, s.Truncated, len(s.Models), s.Conflict == nil, len(s.Conflict) == 0)}
	for _, d := range s.Diagnostics {
		// A session checks the parts that it may yet ground, which a single call ignores, as it knows of no update.
		if d.Code != "undefined-predicate" && d.Code != "unknown-name" {
			lines = append(lines, fmt.Sprint(d.Code, d.At))
		}
	}
	for i := 0; i < len(s.Models) && len(s.Models) < mostModels && !projects; i++ {
		// A level at which nothing can be paid is there or not as the grounder saw it.
		cost := slices.DeleteFunc(s.Models[i].Cost, func(c engine.Cost) bool { return c.Weight == 0 })
		lines = append(lines, fmt.Sprint(s.Models[i].Atoms, cost, s.Models[i].Integers))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

const mostModels = 70

func (h *history) solve() {
	options := engine.SolveOptions{
		Models: mostModels, Assume: h.assumptions(), Costs: pick(h.author, "", "", engine.RankedCosts, engine.IgnoredCosts),
		Projection: pick(h.author, engine.NoProjection, engine.NoProjection, engine.NoProjection, engine.AutoProjection),
	}
	h.attempt("solve", func(ctx context.Context, o engine.Options) error {
		if ctx.(*fuse).left > 1<<20 && o.Limits.Atoms == 0 {
			return nil
		}
		disturbed := options
		disturbed.Options = o
		_, err := h.session.Solve(ctx, disturbed)
		return err
	})
	if h.IntN(5) == 0 {
		// The next change then meets a grounding that was cut short.
		return
	}
	h.log = append(h.log, fmt.Sprint("compare ", options.Assume, options.Costs, options.Projection))
	got, err := h.session.Solve(context.Background(), options)
	// A single call, and a call with a seed, ground in one go and keep nothing.
	var want engine.Solution
	var wantErr error
	if len(h.changes) == 0 {
		options.Options = h.options()
		want, wantErr = engine.Solve(context.Background(), h.sources, options)
	} else {
		options.Seed = new(int64(1))
		want, wantErr = h.fresh().Solve(context.Background(), options)
	}
	projects := options.Projection != engine.NoProjection
	if got, want := essence(got, projects, err), essence(want, projects, wantErr); got != want {
		h.fail("got\n%s\nwant\n%s", got, want)
	}
	h.counts["comparisons"]++
	h.counts[string(got.Status)]++
}

// solveWithSeed compares the very answer sets with those for the same facts in another order.
func (h *history) solveWithSeed() {
	options := engine.SolveOptions{Models: 3, Seed: new(int64(h.IntN(3)))}
	got, err := h.session.Solve(context.Background(), options)
	for _, rows := range h.facts {
		h.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	want, wantErr := h.fresh().Solve(context.Background(), options)
	if len(h.changes) == 0 {
		options.Options = h.options()
		want, wantErr = engine.Solve(context.Background(), h.sources, options)
	}
	atoms := func(s engine.Solution) (all [][]string) {
		for _, model := range s.Models {
			all = append(all, model.Atoms)
		}
		return all
	}
	if (err == nil) != (wantErr == nil) || fmt.Sprint(atoms(got)) != fmt.Sprint(atoms(want)) {
		h.fail("with a seed: got %v %v, want %v %v", atoms(got), err, atoms(want), wantErr)
	}
}

// why asks for the reasons of an atom that an answer set shows.
func (h *history) why() {
	solution, err := h.session.Solve(context.Background(), engine.SolveOptions{Models: 1})
	if err != nil || len(solution.Models) == 0 || len(solution.Models[0].Atoms) == 0 {
		return
	}
	atoms := solution.Models[0].Atoms
	options := engine.WhyOptions{Atom: engine.Atom{Text: pick(h.author, atoms...)}, Model: atoms, HasModel: true}
	if got, err := h.session.Why(context.Background(), options); err != nil || len(got.Reasons) == 0 || !got.Reasons[0].Holds {
		h.fail("why %s: %v %v", options.Atom.Text, got.Reasons, err)
	}
}

func (h *history) query(queries ...string) {
	options := engine.QueryOptions{Query: pick(h.author, queries...), Brave: h.IntN(2) == 0, Assume: h.assumptions()}
	h.log = append(h.log, fmt.Sprint("query ", options.Query, options.Brave, options.Assume))
	got, err := h.session.Query(context.Background(), options)
	want, wantErr := h.fresh().Query(context.Background(), options)
	if (err == nil) != (wantErr == nil) || fmt.Sprint(got.Status, got.Answers) != fmt.Sprint(want.Status, want.Answers) {
		h.fail("got %v %v %v, want %v %v %v", got.Status, got.Answers, err, want.Status, want.Answers, wantErr)
	}
	h.counts["comparisons"]++
}

// begin starts a history. Small numbers make tiny programs meet what otherwise only large ones do.
func begin(t *testing.T, a author, seed int, text string, facts map[string][][]engine.Term, counts map[string]int) *history {
	budget.WorkPerCheckpoint, ground.LeastWork = 16, pick[int64](a, 1<<15, 1<<15, 600, 50)
	maintain.LargeInstance, maintain.MostSelectors = pick(a, 1, 3, 256), pick(a, 1, 3, 512)
	h := &history{author: a, t: t, sources: []engine.Source{{Name: "main", Text: []byte(text)}}, facts: facts, counts: counts}
	h.lazy = pick(a, engine.AutoLazy, engine.AutoLazy, engine.AutoLazy, engine.AlwaysLazy)
	if a.tame > 0 {
		// Such programs may build terms without end.
		h.maxNesting = new(1)
	}
	h.log = []string{fmt.Sprint("seed ", seed, ", lazy ", h.lazy, ", with ", brief(h.facts))}
	h.session = h.fresh()
	return h
}

func restoreThresholds(t *testing.T) {
	checkpoint, least, large, most := budget.WorkPerCheckpoint, ground.LeastWork, maintain.LargeInstance, maintain.MostSelectors
	t.Cleanup(func() {
		budget.WorkPerCheckpoint, ground.LeastWork, maintain.LargeInstance, maintain.MostSelectors = checkpoint, least, large, most
	})
}

// TestSessionsFollowLongHistories has programs that are shaped like those of apps, so that most changes are followed
// row by row or group by group, and what that leaves behind meets many later ones.
func TestSessionsFollowLongHistories(t *testing.T) {
	restoreThresholds(t)
	counts := map[string]int{}
	for seed := *firstSequence; seed < *firstSequence+*sequences/4; seed++ {
		a := appAuthor{author: author{Rand: rand.New(rand.NewPCG(uint64(seed), 2))}}
		if a.size, a.guesses = pick(a.author, 4, 6, 12), a.IntN(2) == 0; a.guesses {
			a.size = 3
		}
		h := begin(t, a.author, seed, a.program(), a.facts(3*a.size), counts)
		for range 30 {
			if a.IntN(6) == 0 {
				h.setSource(pick(a.author, "one", "other"), a.addition())
			}
			h.change(engine.Change{Add: a.facts(a.IntN(4)), Remove: a.someOf(h.facts, map[string][][]engine.Term{})})
			switch a.IntN(16) {
			case 0, 1:
			case 2:
				h.query("up(X)", "reach(X), not in(X)", "clash", "value(X,N)")
			case 3:
				h.why()
			default:
				h.solve()
			}
		}
	}
	if t.Log(counts); *sequences >= 100 && min(counts["optimal"], counts["satisfiable"], counts["unsatisfiable"]) < *sequences/10 {
		t.Errorf("too few of the calls are of some kind: %v", counts)
	}
}

func TestSessionsGiveWhatNewOnesWould(t *testing.T) {
	restoreThresholds(t)
	counts := map[string]int{}
	for seed := *firstSequence; seed < *firstSequence+*sequences; seed++ {
		a := author{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
		a.tame, a.integers = pick(a, 2, 5, 8, 10), a.IntN(8) == 0
		h := begin(t, a, seed, a.program(), a.facts(4), counts)
		extends := a.IntN(2) == 0
		for range 12 {
			switch choice := a.IntN(12); {
			case choice < 2 && extends && h.steps < 3:
				h.extend()
			case choice == 2:
				h.assign()
			case choice == 3:
				h.query("d(X,Y)", "c(X), not e(X)", "s(X,T)", "a(X), not d(X,_)")
			case choice == 4:
				h.edit()
			case choice == 5:
				h.solveWithSeed()
			case choice < 11:
				h.update()
			}
			if a.IntN(4) > 0 {
				h.solve()
			}
		}
	}
	t.Log(counts)
	for _, kind := range []string{"cut short", "extensions", "sources", "satisfiable", "unsatisfiable", "optimal"} {
		if *sequences >= 100 && counts[kind] < *sequences/10 {
			t.Errorf("too few of the calls are of the kind %q: %v", kind, counts)
		}
	}
}
