package term

import (
	"strconv"
	"testing"
)

func TestIntegersPrintAsStrconvHasThem(t *testing.T) {
	var text [24]byte
	for part := range int64(10_000) {
		for _, n := range []int64{part, part * 10_000, part*10_000 + 9999, part * 10_001, -part, part * 900_719_925_474} {
			if got := string(text[:PutInteger(text[:], 0, n)]); got != strconv.FormatInt(n, 10) {
				t.Fatalf("%d prints as %s", n, got)
			}
		}
	}
}
