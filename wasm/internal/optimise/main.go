// Command optimise rewrites a module that Go's linker wrote, to be faster and smaller.
//
//	optimise [-names] INPUT OUTPUT
//
// Go compiles a function to one loop around a br_table: every jump stores its target
// in the local PC_B and goes back to that table, which is also how a goroutine is
// resumed in the middle of a function. So each taken branch is an indirect one, and to
// the host's compiler every variable is live everywhere. This command recovers the
// control-flow graph (graph.go), finds its loops (loops.go) and writes it as plain
// blocks and loops (emit.go). Only resuming still goes through PC_B. The result is then
// read as statements (expression.go) and simplified. Frames keep their layout, so the
// stack maps need no change.
//
// Each of the other passes has a file, which gives its reason; optimise has their order.
//
// The input must have function names; -names keeps them and the source positions, for
// profiles and stack traces.
package main

import (
	"flag"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"
)

func main() {
	keepNames := flag.Bool("names", false, "keep function names and source positions")
	flag.Parse()
	input, err := os.ReadFile(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(flag.Arg(1), optimise(input, *keepNames, true), 0o644); err != nil {
		log.Fatal(err)
	}
}

// knownVersion is the Go whose code and tables this command knows. build.sh selects it.
const knownVersion = "go1.26"

func knowsToolchain() bool { return strings.HasPrefix(runtime.Version(), knownVersion+".") }

func optimise(binary []byte, keepNames, traps bool) []byte {
	if !knowsToolchain() {
		log.Print("optimise: the output of ", runtime.Version(), " is not known, so the module stays larger and slower")
		return binary
	}
	m := readModule(binary)
	isReactor := m.named(reactorStart) != nil
	m.markRoots()
	m.passStackPointer()
	m.growAhead()
	if isReactor {
		m.removeBarriers()
	}
	if traps {
		m.trapOnFaults()
	}
	m.inlineLeaves()
	m.shortenLeafCalls()
	callees := callees{neverReturns: m.matching(panicking), runsDeferred: m.matching(deferring)}
	if !keepNames {
		m.removeFunctions(neverRun)
		m.pruneTypes()
	}
	for _, f := range m.defined() {
		if f.code = restructure(f, callees, keepNames); f.passesStack {
			m.simplify(f)
		}
		f.code = avoidForwarding(f.code)
	}
	if !keepNames {
		m.writeFrames()
		m.sections = slices.DeleteFunc(m.sections, func(s section) bool { return s.id == customSection })
	}
	m.loopOverShortRanges()
	if isReactor {
		m.initialise()
		m.removeFunctions(runOnce)
	}
	return m.write()
}
