// Command generate writes the boundary's generated code: the reader of the engine's options, and what
// easyjson makes of the given file. From that it cuts two imports that nothing uses: easyjson's root
// package, which would link net/http, and encoding/json.
package main

import (
	"go/format"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

var unused = regexp.MustCompile(`(?m)^\t(json "encoding/json"|easyjson "github.com/mailru/easyjson"|_ \*json.RawMessage|_ easyjson.Marshaler)\n`)

func main() {
	if err := generate(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func generate(source string) error {
	options, err := optionsCode()
	if err != nil {
		return err
	}
	if err := writeFormatted("options_generated.go", []byte(options)); err != nil {
		return err
	}
	easyjson := exec.Command("go", "tool", "easyjson", "-no_std_marshalers", "-lower_camel_case", "-disallow_unknown_fields", source)
	easyjson.Stderr = os.Stderr
	if err := easyjson.Run(); err != nil {
		return err
	}
	output := strings.TrimSuffix(source, ".go") + "_easyjson.go"
	code, err := os.ReadFile(output)
	if err != nil {
		return err
	}
	return writeFormatted(output, unused.ReplaceAll(code, nil))
}

func writeFormatted(name string, code []byte) error {
	formatted, err := format.Source(code)
	if err != nil {
		return err
	}
	return os.WriteFile(name, formatted, 0o644)
}
