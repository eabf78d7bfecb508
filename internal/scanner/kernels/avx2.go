package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// AVX2 cannot compress by a mask. Eight bits of one choose a shuffle from the tables instead, which
// moves the chosen words to the front. A mask is made of the words' sign bits.
const signBit = 15

// shuffleFor loads the shuffle for a mask of eight bits.
func shuffleFor(tables, mask reg.GPVirtual) reg.VecVirtual {
	twice, shuffle := build.GP64(), build.XMM()
	build.LEAQ(element(mask, mask, 1), twice)
	build.VMOVDQU(element(tables, twice, 8), shuffle)
	return shuffle
}

func findKernel() {
	const width = 16
	f := startFind()
	offsets, eight := f.firstOffsets(), splat(8, build.XMM())
	special := splat(1<<specialBit, build.YMM())
	before, after, flag, high := build.YMM(), build.YMM(), build.YMM(), build.XMM()

	build.Label("step")
	build.Comment("Give each state the special bit of the next.")
	build.VMOVDQU(operand.Mem{Base: f.states, Disp: 2}, after)
	build.VPANDN(operand.Mem{Base: f.states}, special, before)
	build.VPAND(after, special, flag)
	build.VPOR(flag, before, before)
	build.VEXTRACTI128(operand.U8(1), before, high)

	build.Comment("Gather the marks. Each half of the vector gives its eight twice.")
	lowMarks, highMarks := build.GP64(), build.GP64()
	build.VPSLLW(operand.U8(signBit-markBit), after, after)
	build.VPACKSSWB(after, after, after)
	build.VPMOVMSKB(after, highMarks.As32())
	build.MOVBLZX(highMarks.As8(), lowMarks.As32())
	build.SHRL(operand.U8(24), highMarks.As32())

	store := func(states reg.Register, marks reg.GPVirtual) {
		build.Comment("Store the marked ones of eight, and their offsets.")
		shuffle := shuffleFor(f.tables, marks)
		build.VPSHUFB(shuffle, states, states)
		build.VPSHUFB(shuffle, offsets, shuffle)
		build.VMOVDQU(states, element(f.ended, f.found, 2))
		build.VMOVDQU(shuffle, element(f.offsets, f.found, 2))
		build.VPADDW(eight, offsets, offsets)
		countOnes(marks, f.found)
	}
	store(before.AsX(), lowMarks)
	store(high, highMarks)
	f.finish(width)
}

func keepKernel() {
	const width = 8
	k := startKeep()
	tables, states, starts, ends := param("tables"), build.XMM(), build.XMM(), build.XMM()
	load := func(keep, special reg.GPVirtual) {
		build.Comment("A token starts where the one before it ends.")
		build.VMOVDQU(element(k.ended, k.taken, 2), states)
		build.VMOVDQU(element(k.offsets, k.taken, 2), starts)
		build.VMOVDQU(element(k.offsets, k.taken, 2).Offset(2), ends)

		build.Comment("Gather the keep bits, and above them the special ones.")
		keepSigns, specialSigns := build.XMM(), build.XMM()
		build.VPSLLW(operand.U8(signBit-keepBit), states, keepSigns)
		build.VPSLLW(operand.U8(signBit-specialBit), states, specialSigns)
		build.VPACKSSWB(specialSigns, keepSigns, keepSigns)
		build.VPMOVMSKB(keepSigns, keep.As32())
		build.MOVL(keep.As32(), special.As32())
		build.SHRL(operand.U8(width), special.As32())
	}
	store := func(keep reg.GPVirtual) {
		build.Comment("Store the tokens that are kept.")
		shuffle := shuffleFor(tables, keep)
		for _, vector := range []reg.VecVirtual{states, starts, ends} {
			build.VPSHUFB(shuffle, vector, vector)
		}
		build.VMOVDQU(states, element(k.out, k.kept, 2))
		build.VPUNPCKLWD(ends, starts, states)
		build.VPUNPCKHWD(ends, starts, starts)
		build.VMOVDQU(states, element(k.spans, k.kept, 4))
		build.VMOVDQU(starts, element(k.spans, k.kept, 4).Offset(4*width/2))
	}
	k.loop(width, load, store)
}
