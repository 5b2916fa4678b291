package schema

// Sort is a set of terms, as the union of shapes that do not overlap. It is never changed once built.
type Sort []Shape

// Shape is a set of terms of one kind.
type Shape struct {
	Kind    Kind
	Name    string
	Negated bool
	Args    []Sort
}

// Kind classifies shapes.
type Kind string

// The kinds of shapes, with the fields that each uses.
const (
	Any         Kind = "any"
	AnyInteger  Kind = "integer"
	AnyString   Kind = "string"
	AnyConstant Kind = "constant" // but no negated one
	Text        Kind = "text"     // the string Name
	Function    Kind = "function" // Name(Args), or -Name(Args) if Negated; a constant has no Args, and a tuple no Name
	List        Kind = "list"     // of Args[0]
	Set         Kind = "set"      // of Args[0]
	Bound       Kind = "bound"    // Name is "inf" or "sup"
)

const (
	// maxDepth is how far a sort follows nested terms. Below that it allows any, which ends recursion.
	maxDepth = 3
	// maxShapes bounds a column's sort, at all depths together. A larger one no longer lists constants and strings.
	maxShapes = 500
)

var (
	anything = Sort{{Kind: Any}}
	integers = Sort{{Kind: AnyInteger}}
	texts    = Sort{{Kind: AnyString}}
)

func (s Sort) is(kind Kind) bool { return len(s) == 1 && s[0].Kind == kind }

func (s *Shape) sameHead(other *Shape) bool {
	return s.Name == other.Name && s.Kind == other.Kind && s.Negated == other.Negated && len(s.Args) == len(other.Args)
}

// family is the kind without arguments that has all terms of this shape, if there is one.
func (s *Shape) family() Kind {
	if s.Kind == Text {
		return AnyString
	} else if s.Kind == Function && len(s.Args) == 0 && !s.Negated {
		return AnyConstant
	}
	return s.Kind
}

func (s *Shape) subsumes(other *Shape) bool {
	return s.Kind == Any || s.Kind != other.Kind && s.Kind == other.family()
}

// combined returns the shape with each argument replaced by what it gives together with that of the other.
func (s Shape) combined(other *Shape, combine func(a, b Sort) Sort) Shape {
	args := make([]Sort, len(s.Args))
	for i := range args {
		args[i] = combine(s.Args[i], other.Args[i])
	}
	s.Args = args
	return s
}

// find returns the place of the shape that has the same head as another, or subsumes it, or else -1.
// Sorts that meet tend to be in the same order, so the search goes round from the last find.
func (s Sort) find(shape *Shape, last int) int {
	for i := range s {
		if at := (last + 1 + i) % len(s); s[at].sameHead(shape) || s[at].subsumes(shape) {
			return at
		}
	}
	return -1
}

func (s Sort) includes(other Sort) bool {
	at := -1
	for i := range other {
		if at = s.find(&other[i], at); at < 0 {
			return false
		}
		for j, arg := range s[at].Args {
			if !arg.includes(other[i].Args[j]) {
				return false
			}
		}
	}
	return true
}

func union(a, b Sort) Sort {
	if len(a) == 0 {
		return b
	}
	for i, added := range b {
		if a.includes(b[i : i+1]) {
			continue
		}
		others := make(Sort, 0, len(a)+1)
		for _, shape := range a {
			if shape.sameHead(&added) {
				added = shape.combined(&added, union)
			} else if !added.subsumes(&shape) {
				others = append(others, shape)
			}
		}
		a = append(others, added)
	}
	return a
}

func intersection(a, b Sort) (both Sort) {
	at := -1
	for i := range a {
		if found := b.find(&a[i], at); found < 0 {
			for _, shape := range b {
				if a[i].subsumes(&shape) {
					both = append(both, shape)
				}
			}
		} else if at = found; b[at].sameHead(&a[i]) {
			both = append(both, inhabited(a[i].combined(&b[at], intersection))...)
		} else {
			both = append(both, a[i])
		}
	}
	return both
}

// inhabited is the sort of one shape, which is empty if an argument of a function is.
func inhabited(shape Shape) Sort {
	for _, arg := range shape.Args {
		if len(arg) == 0 && shape.Kind == Function {
			return nil
		}
	}
	return Sort{shape}
}

// negated is the sort of -X.
func (s Sort) negated() (result Sort) {
	for _, shape := range s {
		switch shape.Kind {
		case Any, AnyConstant:
			return anything
		case Function:
			shape.Negated = !shape.Negated
			fallthrough
		case AnyInteger:
			result = append(result, shape)
		}
	}
	return result
}

// argument is the sort of an argument, in the terms that have the pattern's head.
func (s Sort) argument(pattern Shape, position int) Sort {
	for _, shape := range s {
		if shape.sameHead(&pattern) {
			return shape.Args[position]
		} else if shape.Kind == Any {
			return anything
		}
	}
	return nil
}

// members is the sort of what the lists, or the sets, of a sort hold.
func (s Sort) members(kind Kind) Sort { return s.argument(Shape{Kind: kind, Args: []Sort{nil}}, 0) }

func (s Sort) size() int {
	size := len(s)
	for _, shape := range s {
		for _, arg := range shape.Args {
			size += arg.size()
		}
	}
	return size
}

// widened allows any term in the place of one that nests past a depth, and with families lists no constant or string.
func (s Sort) widened(depth int, families bool) (result Sort) {
	for _, shape := range s {
		if len(shape.Args) > 0 && depth == 0 {
			return anything
		}
		shape = shape.combined(&shape, func(arg, _ Sort) Sort { return arg.widened(depth-1, families) })
		if family := shape.family(); families && family != shape.Kind {
			result = union(result, Sort{{Kind: family}})
		} else {
			result = append(result, shape)
		}
	}
	return result
}

// admit widens a column to have a sort, and reports whether it had to. It can do so only finitely often.
func admit(column *Sort, added Sort, depth int) bool {
	if column.includes(added) {
		return false
	}
	*column = union(*column, added.widened(depth, false))
	if column.size() > maxShapes {
		*column = column.widened(depth, true)
	}
	if column.size() > maxShapes {
		*column = anything
	}
	return true
}
