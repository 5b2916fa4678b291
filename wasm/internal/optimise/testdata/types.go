// This program uses all that the runtime reads of a type: methods, hashes of fields, and the pointers of large structs.
package main

import "runtime"

type named interface{ Name() string }

type pair struct {
	Name string
	_    int
	rest struct{ text string }
}

type single struct{ neverReadByName *int }

func (single) Name() string { return "single" }

// large has too many words for a mask, so the collector works that out from its fields.
type large struct {
	first [200]struct {
		number int
		value  *int
	}
	last *int
}

var (
	kept    *large
	garbage []*int
	values  = []any{pair{Name: "a"}, single{}, [2]string{"x", "y"}, 3}
)

func main() {
	counts := map[any]int{}
	for _, value := range append(values, pair{Name: string([]byte{'a'})}) {
		counts[value]++
		if n, has := value.(named); has {
			println(n.Name())
		}
	}
	println("keys", len(counts), counts[pair{Name: "a"}])
	kept = &large{last: new(1000)}
	for i := range kept.first {
		kept.first[i].value = new(i)
	}
	for range 3 {
		runtime.GC()
		for range 2000 {
			garbage = append(garbage, new(-1))
		}
	}
	sum := *kept.last
	for _, item := range kept.first {
		sum += *item.value
	}
	println("sum", sum)
}
