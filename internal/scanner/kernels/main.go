// Command kernels writes the assembly of the scanner's vector kernels. It is a module of its own,
// so that avo stays out of munch's go.mod. ../vector.go says what a kernel does.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

//go:generate go run . -out ../vector_amd64.s -pkg scanner

// The bits of a wide state's tag, by number, as in ../wide.go.
const (
	keepBit = iota
	markBit
	specialBit
)

const (
	findType = "func(states *uint16, at, size int, offsets, ended *uint16, tables, ahead *uint8) (found int)"
	keepType = "func(offsets, ended *uint16, tables *uint8, spans *uint32, out *uint16, room int) (taken, kept int)"
)

// offsetsAt is where the tables have the offsets from 0 up, after the shuffles.
const offsetsAt = 256 * 16

func main() {
	build.ConstraintExpr("amd64,gc,!purego")
	findKernel()
	keepKernel()
	cpuid()
	xgetbv()
	build.Generate()
}

// param returns a register that holds an argument.
func param(name string) reg.GPVirtual {
	r := build.GP64()
	build.Load(build.Param(name), r)
	return r
}

func zero() reg.GPVirtual {
	r := build.GP64()
	build.XORL(r.As32(), r.As32())
	return r
}

// element is the place of an array's element, which takes size bytes.
func element(array, index reg.Register, size uint8) operand.Mem {
	return operand.Mem{Base: array, Index: index, Scale: size}
}

// countOnes adds the number of a mask's bits to a count.
func countOnes(mask, count reg.GPVirtual) {
	build.POPCNTL(mask.As32(), mask.As32())
	build.ADDQ(mask, count)
}

// splat fills a vector with copies of a 16-bit constant.
func splat(value uint32, vector reg.VecVirtual) reg.VecVirtual {
	r := build.GP32()
	build.MOVL(operand.U32(value<<16|value), r)
	build.VMOVD(r, vector.AsX())
	build.VPBROADCASTD(vector.AsX(), vector)
	return vector
}

// A finder is the registers of a kernel that finds marks.
type finder struct{ states, left, offsets, ended, tables, ahead, found reg.GPVirtual }

func startFind() finder {
	build.TEXT("findKernel", build.NOSPLIT, findType)
	return finder{param("states"), param("size"), param("offsets"), param("ended"), param("tables"), param("ahead"), zero()}
}

// firstOffsets returns a vector with the offsets of the first eight states.
func (f finder) firstOffsets() reg.VecVirtual {
	vector := build.XMM()
	build.VMOVD(param("at").As32(), vector)
	build.VPBROADCASTW(vector, vector)
	build.VPADDW(operand.Mem{Base: f.tables, Disp: offsetsAt}, vector, vector)
	return vector
}

// finish ends the loop over so many states at a step. It drops the marks that the last step found
// past the end, and puts a special state after the others, at which the other kernel stops.
func (f finder) finish(width uint8) {
	build.PREFETCHT1(operand.Mem{Base: f.ahead})
	build.ADDQ(operand.U8(width), f.ahead)
	build.ADDQ(operand.U8(2*width), f.states)
	build.SUBQ(operand.U8(width), f.left)
	build.JG(operand.LabelRef("step"))

	end := param("at")
	build.ADDQ(param("size"), end)
	build.Label("trim")
	build.TESTQ(f.found, f.found)
	build.JZ(operand.LabelRef("done"))
	build.CMPW(element(f.offsets, f.found, 2).Offset(-2), end.As16())
	build.JB(operand.LabelRef("done"))
	build.DECQ(f.found)
	build.JMP(operand.LabelRef("trim"))

	build.Label("done")
	build.MOVW(operand.U16(1<<specialBit), element(f.ended, f.found, 2))
	build.Store(f.found, build.Return("found"))
	build.VZEROUPPER()
	build.RET()
}

// A keeper is the registers of a kernel that keeps tokens.
type keeper struct{ offsets, ended, spans, out, room, taken, kept reg.GPVirtual }

func startKeep() keeper {
	build.TEXT("keepKernel", build.NOSPLIT, keepType)
	return keeper{param("offsets"), param("ended"), param("spans"), param("out"), param("room"), zero(), zero()}
}

// loop takes so many marks at a step, while there is room for them all. Load sets their keep and
// special bits, and the zero flag if none is special. Store adds the tokens that keep has the bits of.
func (k keeper) loop(width uint8, load func(keep, special reg.GPVirtual), store func(keep reg.GPVirtual)) {
	keep, special := build.GP64(), build.GP64()
	build.SUBQ(operand.U8(width), k.room)
	build.Label("step")
	build.CMPQ(k.kept, k.room)
	build.JG(operand.LabelRef("done"))
	load(keep, special)
	build.JNZ(operand.LabelRef("last"))
	build.ADDQ(operand.U8(width), k.taken)
	store(keep)
	countOnes(keep, k.kept)
	build.JMP(operand.LabelRef("step"))

	build.Label("last")
	build.Comment("Take only the marks before the first special one.")
	build.TZCNTL(special.As32(), special.As32())
	build.BZHIL(special.As32(), keep.As32(), keep.As32())
	build.ADDQ(special, k.taken)
	store(keep)
	countOnes(keep, k.kept)

	build.Label("done")
	build.Store(k.taken, build.Return("taken"))
	build.Store(k.kept, build.Return("kept"))
	build.VZEROUPPER()
	build.RET()
}

func cpuid() {
	build.TEXT("cpuid", build.NOSPLIT, "func(leaf uint32) (a, b, c uint32)")
	build.Load(build.Param("leaf"), reg.EAX)
	build.XORL(reg.ECX, reg.ECX)
	build.CPUID()
	build.Store(reg.EAX, build.Return("a"))
	build.Store(reg.EBX, build.Return("b"))
	build.Store(reg.ECX, build.Return("c"))
	build.RET()
}

func xgetbv() {
	build.TEXT("xgetbv", build.NOSPLIT, "func() (saved uint32)")
	build.XORL(reg.ECX, reg.ECX)
	build.XGETBV()
	build.Store(reg.EAX, build.Return("saved"))
	build.RET()
}
