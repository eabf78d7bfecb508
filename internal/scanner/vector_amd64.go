//go:build amd64 && gc && !purego

package scanner

import (
	"os"
	"strings"
)

//go:noescape
func findKernel(states *uint16, at, size int, offsets, ended *uint16, tables, ahead *uint8) (found int)

//go:noescape
func keepKernel(offsets, ended *uint16, tables *uint8, spans *uint32, out *uint16, room int) (taken, kept int)

func cpuid(leaf uint32) (a, b, c uint32)

func xgetbv() (saved uint32)

// hasKernels reports whether the processor has the kernels' instructions, the operating system
// saves their registers, and GODEBUG switches none of them off.
func hasKernels() bool {
	const (
		features     = 1 // the leaves of CPUID
		moreFeatures = 7

		basic    = 1<<23 | 1<<27 | 1<<28 // in ECX of the first: POPCNT, OSXSAVE and AVX
		avx2     = 1<<3 | 1<<5 | 1<<8    // in EBX of the second: BMI1, AVX2 and BMI2
		ymmState = 1<<1 | 1<<2           // in XCR0
	)
	for _, feature := range []string{"popcnt", "avx", "avx2", "bmi1", "bmi2"} {
		if switchedOff(os.Getenv("GODEBUG"), feature) {
			return false
		}
	}
	lastLeaf, _, _ := cpuid(0)
	if _, _, c := cpuid(features); lastLeaf < moreFeatures || c&basic != basic {
		return false
	}
	_, b, _ := cpuid(moreFeatures)
	return b&avx2 == avx2 && xgetbv()&ymmState == ymmState
}

// switchedOff reports whether a value of GODEBUG, such as "cpu.avx2=off", forbids a feature of the
// processor. As in Go's runtime, the last setting wins.
func switchedOff(godebug, feature string) bool {
	off := false
	for _, setting := range strings.Split(godebug, ",") {
		switch setting {
		case "cpu.all=off", "cpu." + feature + "=off":
			off = true
		case "cpu.all=on", "cpu." + feature + "=on":
			off = false
		}
	}
	return off
}
