package term

import "math/bits"

// EightDigits is the first number with more than eight digits.
const EightDigits = 100_000_000

// Digits returns the text of n < EightDigits as one word, for PutWord. Printing numbers is
// much of grounding, so both have no loop or branch, and are small enough to be inlined.
func Digits(n uint32) (word uint64, length int) {
	// Each line splits every part into its quotient and, above that, its remainder: by 10,000, by 100 and by 10.
	word = uint64(n)<<32 - uint64(n/10000)*(10000<<32-1)
	word = word<<16 - (word*10486>>20&0x7f_0000007f)*(100<<16-1)
	word = word<<8 - (word*103>>10&0x000f000f_000f000f)*(10<<8-1)
	leadingZeros := bits.TrailingZeros64(word|1<<56) & 56
	return (word | 0x30303030_30303030) >> leadingZeros, 8 - leadingZeros>>3
}

// PutWord writes eight bytes, the lowest first.
func PutWord(to *[8]byte, word uint64) {
	to[0], to[1], to[2], to[3] = byte(word), byte(word>>8), byte(word>>16), byte(word>>24)
	to[4], to[5], to[6], to[7] = byte(word>>32), byte(word>>40), byte(word>>48), byte(word>>56)
}

// PutInteger writes n at text[at:], which must have room for 24 bytes, and returns where it ends.
func PutInteger(text []byte, at int, n int64) int {
	if n < 0 {
		text[at] = '-'
		at, n = at+1, -n
	}
	if n < EightDigits {
		word, length := Digits(uint32(n))
		PutWord((*[8]byte)(text[at:]), word)
		return at + length
	}
	at = PutInteger(text, at, n/EightDigits)
	for divisor := int64(EightDigits / 10); divisor > 0; divisor /= 10 {
		text[at] = byte('0' + n/divisor%10)
		at++
	}
	return at
}
