package why_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"herbrand/engine"
)

func twice(args []engine.Term) ([]engine.Term, error) {
	return []engine.Term{{Integer: 2 * args[0].Integer}}, nil
}

// TestExamples runs testdata/examples.txt. A case is a program, and then questions: "? ATOM" or
// "? unsatisfiable" with any predicates to blame, each with the outline of its answer. A blank line ends it.
func TestExamples(t *testing.T) {
	data, err := os.ReadFile("testdata/examples.txt")
	if err != nil {
		t.Fatal(err)
	}
	options := engine.Options{Functions: map[string]engine.Function{"twice": twice}}
	for example := range strings.SplitSeq(strings.TrimSpace(string(data)), "\n\n") {
		parts := strings.Split(example, "\n? ")
		for _, part := range parts[1:] {
			question, want, _ := strings.Cut(part, "\n")
			var got string
			if blame, isClash := strings.CutPrefix(question, "unsatisfiable"); isClash {
				var clash engine.Clash
				clash, err = engine.WhyUnsatisfiable(context.Background(), sources(parts[0]), engine.WhyUnsatisfiableOptions{Options: options, Blame: strings.Fields(blame)})
				got = members(clash)
			} else {
				var result engine.Reasons
				result, err = engine.Why(context.Background(), sources(parts[0]), engine.WhyOptions{Options: options, Atom: engine.Atom{Text: question}})
				got = outline(result.Reasons)
			}
			if err != nil || got != want {
				t.Errorf("%s\n? %s\ngot (%v):\n%s\nwant:\n%s", parts[0], question, err, got, want)
			}
		}
	}
}
