//go:build gc && !purego

package scanner

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGODEBUGSwitchesTheKernelsOff(t *testing.T) {
	t.Setenv("GODEBUG", "")
	if !hasKernels() {
		t.Skip("this machine cannot run the vector kernels")
	}
	for godebug, want := range map[string]bool{
		"cpu.avx2=off": false, "cpu.avx=off": false, "cpu.bmi1=off": false, "cpu.bmi2=off": false,
		"cpu.popcnt=off": false, "cpu.all=off": false, "gctrace=0,cpu.avx2=off,x=1": false,
		"cpu.avx2=on,cpu.avx2=off": false, "cpu.avx2=on,cpu.all=off": false, "cpu.all=off,cpu.avx2=on": false,
		"cpu.avx2=off,cpu.avx2=maybe": false, "cpu.avx2=off,cpu.avx=on": false,

		"cpu.avx2=off,cpu.avx2=on": true, "cpu.avx2=off,cpu.all=on": true, "cpu.avx512f=off": true,
		"xcpu.avx2=off": true, "cpu.avx2": true,
		"cpu.all=off,cpu.popcnt=on,cpu.avx=on,cpu.avx2=on,cpu.bmi1=on,cpu.bmi2=on": true,
	} {
		t.Setenv("GODEBUG", godebug)
		assert.Equal(t, want, hasKernels(), godebug)
	}
}
