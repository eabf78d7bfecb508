package race

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"
)

// backtrackText gives specs/backtrack.munch a reason to back up at every token.
func backtrackText() [][]byte {
	var text []byte
	random := rand.New(rand.NewPCG(3, 3))
	for len(text) < workloadSize {
		for range 1 + random.IntN(8) {
			text = append(text, byte('a'+random.IntN(26)))
		}
		text = append(text, "- "...)
	}
	return [][]byte{text}
}

// csvRecords makes records with one quoted field each, of half to one and a half times a length.
// The fields hold the comments of some Go files.
func csvRecords(length int) func(goFiles [][]byte) [][]byte {
	return func(goFiles [][]byte) [][]byte {
		var words [][]byte
		for line := range bytes.Lines(bytes.Join(goFiles, nil)) {
			if comment, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("// ")); ok {
				words = append(words, bytes.Fields(bytes.ReplaceAll(comment, []byte(`"`), []byte(`""`)))...)
			}
		}
		random := rand.New(rand.NewPCG(6, 6))
		var text []byte
		for next := 0; len(text) < workloadSize; {
			text = fmt.Appendf(text, `%d,2025-%02d-%02d,"`, random.IntN(1e6), 1+random.IntN(12), 1+random.IntN(28))
			for end := len(text) + length/2 + random.IntN(length); len(text) < end; next++ {
				text = append(text, words[next%len(words)]...)
				text = append(text, ' ')
			}
			text = fmt.Appendf(text, "\",%d\n", random.IntN(100))
		}
		return [][]byte{text}
	}
}

// attachments makes a JSON array of objects, each with 256 bytes to 8 KB in base64.
// The bytes are random, as those of a compressed or encrypted file are.
func attachments() [][]byte {
	generator := rand.NewChaCha8([32]byte{})
	random := rand.New(generator)
	text := []byte("[")
	for id := 0; len(text) < workloadSize; id++ {
		data := make([]byte, 256+random.IntN(8<<10-256))
		_, _ = generator.Read(data) // it never fails
		text = fmt.Appendf(text, `{"id": %d, "type": "image/png", "data": %q},`+"\n", id, base64.StdEncoding.EncodeToString(data))
	}
	return [][]byte{append(text, "null]"...)}
}

// withStrays puts an @ before one in 19 of a lexer's tokens, at random, so that one token in 20 is an error.
func withStrays(lexer string) func(texts [][]byte) [][]byte {
	return func(texts [][]byte) (spoilt [][]byte) {
		random := rand.New(rand.NewPCG(7, 7))
		for _, text := range texts {
			var result []byte
			copied := 0
			for _, t := range tokensOf(lexer, text) {
				if random.IntN(19) == 0 {
					result = append(result, text[copied:t.Start]...)
					result = append(result, '@')
					copied = t.Start
				}
			}
			spoilt = append(spoilt, append(result, text[copied:]...))
		}
		return spoilt
	}
}

// accessLog makes up a log in the combined format.
func accessLog() [][]byte {
	random := rand.New(rand.NewPCG(5, 5))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	words := strings.Fields("api v2 blog images static users 2025 search a-longer-title-of-a-post 48213 docs en main")
	path := func() (text string) {
		for range 1 + random.IntN(5) {
			text += "/" + pick(words...)
		}
		return text + pick("", "/", ".html", ".png", ".css", "?page=2&sort=date")
	}
	var text []byte
	when := time.Date(2025, time.October, 10, 0, 0, 0, 0, time.UTC)
	for len(text) < workloadSize {
		when = when.Add(time.Duration(random.IntN(3)) * time.Second)
		host := fmt.Sprintf("%d.%d.%d.%d", random.IntN(256), random.IntN(256), random.IntN(256), random.IntN(256))
		text = fmt.Appendf(text, "%s - %s [%s] \"%s %s HTTP/1.1\" %s %d %q %q\n",
			host, pick("-", "-", "-", "admin"), when.Format("02/Jan/2006:15:04:05 -0700"),
			pick("GET", "GET", "GET", "GET", "POST", "HEAD"), path(),
			pick("200", "200", "200", "304", "404"), random.IntN(1<<random.IntN(20)),
			pick("-", "https://example.com"+path()),
			pick("curl/8.5.0", "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
				"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/138.0.0.0"))
	}
	return [][]byte{text}
}
