package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

func compile(t *testing.T, arguments ...string) []byte {
	if !knowsToolchain() {
		t.Skip("the optimiser leaves the output of this Go as it is")
	}
	path := filepath.Join(t.TempDir(), "test.wasm")
	build := exec.Command("go", append([]string{"build", "-o", path}, arguments...)...)
	build.Env = append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	module, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func TestOptimisedProgramFlowsTheSame(t *testing.T) {
	original := compile(t, "testdata/flow.go")
	optimised := optimise(original, false, false)

	want, err := run(t, original)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := run(t, optimised); err != nil || got != want || !strings.Contains(got, "coroutine") {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
	// The program's first fault is in working out the line "recover".
	beforeFault, _, _ := strings.Cut(want, "recover ")
	if got, err := run(t, optimise(original, false, true)); err == nil || !strings.Contains(err.Error(), "unreachable") || got != beforeFault {
		t.Errorf("with traps, got %v\n%s\nwant a trap after\n%s", err, got, beforeFault)
	}
	if bytes.Contains(optimised, []byte("growsTheStack")) || !bytes.Contains(optimise(original, true, false), []byte("flow.go")) {
		t.Error("names and positions must be there only if asked for")
	}
	// A new Go may write functions in a form that is not recognised, which would only show as a loss of speed.
	if before, after := jumpsThroughTable(original), jumpsThroughTable(optimised); before < 1000 || after > before/50 {
		t.Errorf("%d of %d jumps still go through a table", after, before)
	}
}

func TestOptimisedProgramComputesTheSame(t *testing.T) {
	original := compile(t, "testdata/values.go")
	want, err := run(t, original)
	if err != nil || !strings.Contains(want, "copies") {
		t.Fatalf("%v: %s", err, want)
	}
	if got, err := run(t, optimise(original, false, true)); err != nil || got != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

func TestTypesKeepWhatTheRuntimeReads(t *testing.T) {
	original := compile(t, "testdata/types.go")
	optimised := optimise(original, false, true)
	if got, err := run(t, optimised); err != nil || got != "single\nkeys 4 2\nsum 20900\n" {
		t.Errorf("got %v\n%s", err, got)
	}
	for _, name := range []string{"neverReadByName", "*main.single"} {
		if !bytes.Contains(original, []byte(name)) || bytes.Contains(optimised, []byte(name)) {
			t.Errorf("the name %s should have been removed", name)
		}
	}
}

func TestReactorStartsInitialisedAndGrowsAhead(t *testing.T) {
	var output bytes.Buffer
	reactor := optimise(compile(t, "-buildmode=c-shared", "testdata/reactor.go"), false, true)
	instance, err := instantiate(t, reactor, wazero.NewModuleConfig().WithStartFunctions("_initialize").WithStderr(&output))
	if err != nil || output.Len() > 0 {
		t.Fatalf("the start gave %v and printed %q", err, output.String())
	}
	if instance.ExportedFunction(rehearsal) != nil {
		t.Error("the rehearsal is still exported")
	}
	const calls = 100
	sizes := map[uint32]bool{}
	for call := range uint64(calls) {
		if got, err := instance.ExportedFunction("allocate").Call(t.Context()); err != nil || got[0] != 43+call {
			t.Fatalf("call %d gave %v, %v", call, got, err)
		}
		sizes[instance.Memory().Size()] = true
	}
	if len(sizes) < 2 || len(sizes) > calls/10 {
		t.Errorf("the memory had %d sizes in %d calls", len(sizes), calls)
	}
}

func TestCollectionNeedsNoBarriers(t *testing.T) {
	reactor := optimise(compile(t, "-buildmode=c-shared", "testdata/reactor.go"), false, true)
	instance, err := instantiate(t, reactor, wazero.NewModuleConfig().WithStartFunctions("_initialize").WithSysNanotime())
	if err != nil {
		t.Fatal(err)
	}
	if got, err := instance.ExportedFunction("churn").Call(t.Context()); err != nil || got[0] != 1999*2000/2+10*1001 {
		t.Errorf("got %v, %v", got, err)
	}
	if size := instance.Memory().Size(); size > 64<<20 {
		t.Errorf("%d bytes of memory show that nothing was collected", size)
	}
}

func instantiate(t *testing.T, module []byte, config wazero.ModuleConfig) (api.Module, error) {
	runtime := wazero.NewRuntimeWithConfig(t.Context(), wazero.NewRuntimeConfigInterpreter())
	t.Cleanup(func() { runtime.Close(t.Context()) })
	wasi_snapshot_preview1.MustInstantiate(t.Context(), runtime)
	return runtime.InstantiateWithConfig(t.Context(), module, config)
}

func run(t *testing.T, module []byte) (string, error) {
	var output bytes.Buffer
	_, err := instantiate(t, module, wazero.NewModuleConfig().WithStderr(&output))
	return output.String(), err
}

// jumpsThroughTable counts the branches that follow a store to PC_B of anything but zero.
func jumpsThroughTable(module []byte) int {
	return bytes.Count(module, []byte{opLocalSet, pcLocal, opBr}) - bytes.Count(module, []byte{opI32Const, 0, opLocalSet, pcLocal, opBr})
}
