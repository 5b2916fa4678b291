package solve

import (
	"math/bits"
	"slices"

	"herbrand/engine/internal/budget"
)

// gate makes output equivalent to the conjunction of a range of inputs. One that is dropped has none.
type gate struct {
	output     Literal
	start, end int32
}

// circuit finds equivalent literals before the search has variables for them. Its nodes are
// the constant, the atoms, and then the outputs of gates; equal gates share one output.
type circuit struct {
	budget *budget.Budget
	// aliases is a union-find forest with signs. The root of a class is its lowest node.
	aliases []Literal
	gates   []gate
	inputs  []Literal
	// table is a hash set of gates, each as its index plus one. One whose inputs have changed is there twice.
	table   []int32
	entries int
	// contradictory is set when a literal is merged with its negation.
	contradictory bool
}

func newCircuit(b *budget.Budget, atoms, gates, inputs int) *circuit {
	c := &circuit{budget: b}
	c.aliases = budget.Grow(b, c.aliases, atoms+1+gates)
	c.gates = budget.Grow(b, c.gates, gates)
	c.inputs = budget.Grow(b, c.inputs, inputs)
	c.table = budget.Make[int32](b, 1<<bits.Len(uint(gates+gates/2+2)))
	for range atoms + 1 {
		c.newNode()
	}
	return c
}

func (c *circuit) newNode() Literal {
	c.budget.Spend(1)
	l := Variable(len(c.aliases)).Literal()
	c.aliases = budget.Append(c.budget, c.aliases, l)
	return l
}

// find returns the literal that stands for all those equivalent to l.
func (c *circuit) find(l Literal) Literal {
	for {
		parent := c.aliases[l.Variable()]
		if parent.Variable() == l.Variable() {
			return l
		}
		grandparent := c.aliases[parent.Variable()] ^ parent.Sign()
		c.aliases[l.Variable()] = grandparent
		l = grandparent ^ l.Sign()
	}
}

func (c *circuit) merge(x, y Literal) {
	x, y = c.find(x), c.find(y)
	if x == y.Not() {
		c.contradictory = true
		return
	}
	x, y = min(x, y), max(x, y)
	c.aliases[y.Variable()] = x ^ y.Sign()
}

// and returns a literal for the conjunction of some literals, which it may overwrite.
func (c *circuit) and(literals ...Literal) Literal {
	literals = c.reduce(literals)
	if len(literals) == 1 {
		return literals[0]
	}
	slot := c.slot(literals)
	if *slot != 0 {
		return c.gates[*slot-1].output
	}
	output, start := c.newNode(), len(c.inputs)
	c.inputs = append(budget.Grow(c.budget, c.inputs, len(literals)), literals...)
	c.gates = budget.Append(c.budget, c.gates, gate{output, int32(start), int32(len(c.inputs))})
	c.enter(slot, len(c.gates)-1)
	return output
}

// enter puts a gate in an empty slot of the table, and makes a new table if that is crowded.
func (c *circuit) enter(slot *int32, index int) {
	*slot = int32(index + 1)
	if c.entries++; 4*c.entries <= 3*len(c.table) {
		return
	}
	c.table, c.entries = budget.Make[int32](c.budget, 2<<bits.Len(uint(len(c.gates)))), 0
	for i, g := range c.gates {
		if c.budget.Spend(1); g.start < g.end {
			*c.slot(c.inputsOf(g)) = int32(i + 1)
			c.entries++
		}
	}
}

// reduce rewrites a conjunction in place as sorted roots without repeats, or as one constant.
func (c *circuit) reduce(literals []Literal) []Literal {
	c.budget.Spend(1 + len(literals))
	for i, l := range literals {
		literals[i] = c.find(l)
	}
	sortLiterals(c.budget, literals)
	kept, previous := literals[:0], Always
	for _, l := range literals {
		if l == previous.Not() {
			return append(kept[:0], Never)
		}
		if l != previous {
			kept, previous = append(kept, l), l
		}
	}
	if len(kept) == 0 {
		return append(kept, Always)
	}
	return kept
}

func (c *circuit) inputsOf(g gate) []Literal { return c.inputs[g.start:g.end] }

// slot returns the entry of the table where the gate with these inputs is, or belongs.
func (c *circuit) slot(inputs []Literal) *int32 {
	for hash := hashLiterals(inputs); ; hash++ {
		slot := &c.table[hash&uint64(len(c.table)-1)]
		if *slot == 0 || slices.Equal(c.inputsOf(c.gates[*slot-1]), inputs) {
			return slot
		}
	}
}

// update rewrites the gates whose inputs have been merged, and counts those that it drops as trivial or equal to another.
func (c *circuit) update() (dropped int) {
	for i := range c.gates {
		g := &c.gates[i]
		inputs, stale := c.inputsOf(*g), false
		c.budget.Spend(1 + len(inputs))
		for _, l := range inputs {
			stale = stale || c.aliases[l.Variable()].Variable() != l.Variable()
		}
		if !stale {
			continue
		}
		inputs, g.end = c.reduce(inputs), g.start
		if len(inputs) == 1 {
			c.merge(g.output, inputs[0])
		} else if slot := c.slot(inputs); *slot != 0 {
			c.merge(g.output, c.gates[*slot-1].output)
		} else {
			g.end += int32(len(inputs))
			c.enter(slot, i)
			continue
		}
		dropped++
	}
	return dropped
}

// simplify passes truth down from outputs to inputs and equivalences up again, while that pays.
func (c *circuit) simplify() {
	for {
		for _, g := range slices.Backward(c.gates) {
			c.budget.Spend(1)
			if c.find(g.output) == Always {
				for _, l := range c.inputsOf(g) {
					c.merge(l, Always)
				}
			}
		}
		if c.update() <= len(c.gates)/16 {
			return
		}
	}
}

// number gives each class a variable, in the order of the roots, and returns the literal of
// each node and the highest variable. It ends the use of the circuit's other methods.
func (c *circuit) number() (literals []Literal, highest Variable) {
	for node, parent := range c.aliases[1:] {
		c.budget.Spend(1)
		if int(parent.Variable()) == node+1 {
			highest++
			c.aliases[node+1] = highest.Literal()
		} else {
			c.aliases[node+1] = c.aliases[parent.Variable()] ^ parent.Sign()
		}
	}
	return c.aliases, highest
}
