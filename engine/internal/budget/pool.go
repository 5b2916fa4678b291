package budget

// Pool allocates small arrays in blocks, which start small for the sake of small programs.
type Pool[T any] struct {
	free      []T
	blockSize int
}

const largestBlock = 1024

// Take returns n zeroed elements.
func (p *Pool[T]) Take(n int) []T {
	if n > len(p.free) {
		p.blockSize = min(2*p.blockSize+8, largestBlock)
		p.free = make([]T, max(n, p.blockSize))
	}
	taken := p.free[:n:n]
	p.free = p.free[n:]
	return taken
}

// New returns one zeroed element.
func (p *Pool[T]) New() *T { return &p.Take(1)[0] }
