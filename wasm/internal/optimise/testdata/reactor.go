// A library whose initialiser and rehearsal leave state behind, and which takes half a megabyte at each call.
package main

var kept = map[int][]byte{}

func init() {
	println("initialising")
	for i := range 41 {
		kept[i] = nil
	}
}

//go:wasmexport rehearse
func rehearse() { kept[len(kept)] = nil }

//go:wasmexport allocate
func allocate() int32 {
	kept[len(kept)] = make([]byte, 1<<19)
	return int32(len(kept))
}

func main() {}
