package ground

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
)

// task is a rule of a recursive stage. It remembers how many rows of each watched
// atom it has seen, so each combination of rows is matched exactly once, whatever the
// order in which tasks run.
type task struct {
	*rule
	watched []watchedAtom
	kind    taskKind
	queued  bool
}

type taskKind uint8

const (
	plainTask taskKind = iota
	feederTask
	// probeTask waits until the others are done, so that it finds its aggregates up to date.
	probeTask
)

// watchedAtom is a body atom whose new rows make its task run again.
type watchedAtom struct {
	*symbol.Extension
	task       *task
	position   int
	seen, upTo int
	// A filtered atom has no new row that matches unless it has been alerted.
	filtered, alerted bool
	// join matches this atom's new rows; it was planned for deltaRows of them.
	join      *join.Join
	deltaRows int
	// steps has the step in that join of each of the task's watched atoms.
	steps []*join.Step
	// spent counts the matches of the joins before it.
	spent int64
}

// fixpoint is the evaluation of one recursive stage.
type fixpoint struct {
	*workspace
	// joined is that of Grounder.
	joined        func(*symbol.Extension) int
	channels      map[*core.Predicate]*channel
	plain, probes []*task
	grown         []*channel
	waiters       []waiter
	columns       relation.Key
}

func (g *Grounder) groundRecursive(stage analysis.Stage) {
	f := &fixpoint{workspace: g.work, joined: g.joined, channels: map[*core.Predicate]*channel{}}
	for _, atom := range stage.Recursive {
		if e := g.extension(atom); f.channels[atom.Predicate] == nil {
			g.recursive[atom.Predicate.Index] = true
			f.channels[atom.Predicate] = &channel{Extension: e, announced: e.Len}
		}
		f.channels[atom.Predicate].readers++
	}
	f.machine.Planner.Growing = true
	before, own := f.height(), len(f.machine.Planner.Own)
	var postponed []*core.Rule
	for _, source := range stage.Rules {
		if needsProbing(source) {
			postponed = append(postponed, source)
			f.addProbes(source)
		} else if g.joined == nil && recursesOnlyOnGroundAtoms(source) || source.IsPlain() {
			f.wake(sleeper{Rule: source})
		} else {
			f.addTask(f.newRule(source, 0), 0, plainTask)
		}
	}
	f.iterate()
	f.release(before)
	f.machine.Planner.Growing, f.machine.Planner.Own = false, f.machine.Planner.Own[:own]
	for _, source := range postponed {
		f.groundOnce(source)
	}
	for _, atom := range stage.Recursive {
		g.recursive[atom.Predicate.Index] = false
	}
}

func isRecursiveAtom(l core.Literal) bool { return l.Recursive && l.IsPositiveAtom() }

func recursesOnlyOnGroundAtoms(source *core.Rule) bool {
	for i := range source.Body {
		if l := &source.Body[i]; isRecursiveAtom(*l) && slices.ContainsFunc(l.Args, core.Operand.IsVariable) {
			return false
		}
	}
	return true
}

// addTask adds a task that watches the recursive atoms from a position on. In a rule that
// has been grounded before, it also watches the others that have gained rows since.
func (f *fixpoint) addTask(r *rule, firstWatched int, kind taskKind) {
	t := &task{rule: r, kind: kind}
	for position := firstWatched; position < len(r.Body); position++ {
		l := &r.Body[position]
		if !l.IsPositiveAtom() {
			continue
		}
		w := watchedAtom{Extension: f.machine.Planner.Extension(l), task: t, position: position, alerted: true}
		if kind == feederTask {
			// An instance gets the rows that there are when it is first asked about.
			w.seen = w.Len
		} else if f.joined != nil && kind == plainTask {
			w.seen = f.joined(w.Extension)
		}
		if l.Recursive || f.joined != nil && w.seen < w.Len {
			t.watched = append(t.watched, w)
		}
	}
	var shapes analysis.Shapes
	for i := range t.watched {
		w := &t.watched[i]
		atom := &r.Body[w.position]
		if !atom.Recursive {
			continue
		}
		c := f.channels[atom.Predicate]
		if c.readers >= filterFrom {
			if shapes == nil {
				shapes = analysis.ShapesIn(r.Body, len(r.frame.Variables()), f.budget)
			}
			w.filtered = f.watch(c, w, shapes)
		}
		if !w.filtered {
			c.tasks = append(c.tasks, t)
		}
	}
	if f.joined == nil || len(t.watched) > 0 {
		f.enqueue(t)
	}
}

func (f *fixpoint) enqueue(t *task) {
	switch {
	case t.queued:
	case t.kind == probeTask:
		f.probes = append(f.probes, t)
	default:
		f.plain = append(f.plain, t)
	}
	t.queued = true
}

func (f *fixpoint) iterate() {
	for {
		for next := 0; next < len(f.grown); next++ {
			f.announce(f.grown[next])
		}
		f.grown = f.grown[:0]
		if len(f.plain) == 0 {
			if len(f.probes) == 0 {
				return
			}
			f.plain, f.probes = append(f.plain, f.probes[0]), f.probes[1:]
		}
		for _, t := range f.plain {
			t.queued = false
			f.setProbing(t.kind != plainTask)
			f.runTask(t)
			f.setProbing(false)
			f.noteGrowth(t.Rule)
		}
		f.plain = f.plain[:0]
	}
}

// runTask matches each combination of rows that has a new one: for every watched
// atom, its new rows with the old ones of those before it and all of those after it.
func (f *fixpoint) runTask(t *task) {
	if f.hasEmptyAtom(t.Body) {
		return
	}
	f.budget.Spend(len(t.Body))
	for _, each := range t.aggregates {
		if a, _ := each.(*aggregate); a != nil && a.recursive {
			a.Forget()
		}
	}
	if len(t.watched) == 0 {
		t.runAll()
		return
	}
	for i := range t.watched {
		if w := &t.watched[i]; w.alerted || !w.filtered {
			w.upTo, w.alerted = w.Len, false
		}
	}
	for i := range t.watched {
		w := &t.watched[i]
		if w.seen < w.upTo {
			t.run(f.openDelta(t, w))
		}
		if w.seen == 0 {
			break
		}
	}
	for i := range t.watched {
		t.watched[i].seen = t.watched[i].upTo
	}
}

func (f *fixpoint) openDelta(t *task, delta *watchedAtom) *join.Join {
	if delta.needsPlan() {
		f.budget.Blame, delta.deltaRows = t.Span, delta.upTo-delta.seen
		if delta.join != nil {
			delta.spent += delta.join.Matches
		}
		delta.join = t.rule.planBody(delta.position, delta.deltaRows, delta.spent)
		steps := f.machine.NewSteps(len(t.Body) + 1)
		for _, s := range delta.join.Atoms {
			steps[s.Position] = s
		}
		// Positions ascend, so none is overwritten before it is read.
		for i := range t.watched {
			steps[i] = steps[t.watched[i].position]
		}
		delta.steps = steps[:len(t.watched)]
	}
	delta.join.OpenAll()
	for i, s := range delta.steps {
		switch w := &t.watched[i]; {
		case w == delta:
			s.Low, s.High = int64(w.seen), int64(w.upTo)
		case w.position < delta.position:
			s.High = int64(w.seen)
		default:
			s.High = int64(w.upTo)
		}
	}
	return delta.join
}

// replanAfter is the number of matches after which a plan has paid for another.
const replanAfter = 100_000

func (w *watchedAtom) needsPlan() bool {
	if w.join == nil {
		return true
	}
	// With one atom there is only one order.
	if len(w.join.Atoms) == 1 {
		return false
	}
	rows := w.upTo - w.seen
	return w.join.IsOutgrown() || join.Outgrown(rows, w.deltaRows) ||
		w.join.Matches > replanAfter && (join.Outgrown(w.deltaRows, rows) || w.join.Matches > 4*w.spent)
}
