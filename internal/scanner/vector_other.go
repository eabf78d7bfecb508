//go:build !amd64 || !gc || purego

package scanner

func hasKernels() bool { return false }

func findKernel(*uint16, int, int, *uint16, *uint16, *uint8, *uint8) int {
	panic("scanner: this build has no vector kernel")
}

func keepKernel(*uint16, *uint16, *uint8, *uint32, *uint16, int) (int, int) {
	panic("scanner: this build has no vector kernel")
}
