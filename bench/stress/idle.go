package main

import (
	"bytes"
	"fmt"
	"runtime"
)

// idle prints the bytes that a reader's scanner holds while it waits for more text.
func idle() error {
	const connections = 1000 // enough to outweigh the tables, which they share
	message := []byte("set the color to red ")
	fmt.Print("\n| an idle scanner | holds |\n|---|--:|\n")
	for _, history := range []struct {
		name   string
		chunks [][]byte
	}{
		{"before any text", [][]byte{nil}},
		{"after a short message", [][]byte{message}},
		{"after a burst of 200 KB", [][]byte{bytes.Repeat(message, 200_000/len(message))}},
		{"after that burst and a short message", [][]byte{bytes.Repeat(message, 200_000/len(message)), message}},
	} {
		open := func() *Scanner {
			r := &pushed{}
			s := NewReaderScanner(r)
			for _, chunk := range history.chunks {
				r.push(s, chunk)
			}
			return s
		}
		if err := open().Err(); err != nil { // this also builds the tables
			return fmt.Errorf("%s: %w", history.name, err)
		}
		scanners := make([]*Scanner, connections)
		before := liveBytes()
		for i := range scanners {
			scanners[i] = open()
		}
		each := (liveBytes() - before) / connections
		runtime.KeepAlive(scanners)
		fmt.Printf("| %s | %.1f KB |\n", history.name, float64(each)/1024)
	}
	return nil
}

func liveBytes() int {
	runtime.GC()
	runtime.GC() // the second empties the pools
	return heapBytes()
}
