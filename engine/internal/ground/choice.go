package ground

import (
	"slices"

	"herbrand/engine/internal/term"
)

// maxGatheredChoices bounds the atoms that wait for others with the same body.
const maxGatheredChoices = 1 << 14

// addChoice adds "{head} :- body". A choice is grounded atom by atom, in whatever order suits
// its join, so atoms are gathered by body to give one rule for each.
func (b *builder) addChoice(head, body []literal) {
	if len(body) == 0 {
		b.Program.AddChoice(head, nil)
		return
	}
	b.args = b.args[:0]
	for _, l := range body {
		b.args = append(b.args, term.ID(l))
	}
	if b.choices.add(b.args, term.Positions(len(body)), head); len(b.choices.conditions) >= maxGatheredChoices {
		b.flushChoices()
	}
}

// flushChoices writes what addChoice gathered: each tuple is a body, and its conditions are the heads.
func (b *builder) flushChoices() {
	var head, body []literal
	for arity := range b.choices.byArity {
		for table, row := &b.choices.byArity[arity], 0; row < table.Len; row++ {
			head, body = head[:0], body[:0]
			for _, id := range table.Tuple(row) {
				body = append(body, literal(id))
			}
			for index := b.choices.tuples[table.Word(row)].latest; index != certain; index = b.choices.conditions[index].previous {
				head = append(head, b.choices.conjunction(index)...)
			}
			slices.Reverse(head)
			b.Program.AddChoice(head, body)
		}
	}
	b.choices.clear()
}
