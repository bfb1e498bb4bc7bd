//go:build !purego

#include "textflag.h"

DATA consts<>+0(SB)/8, $0
DATA consts<>+8(SB)/8, $1
DATA consts<>+16(SB)/8, $2
DATA consts<>+24(SB)/8, $3
DATA consts<>+32(SB)/8, $0xfff0000000000000 // -Inf
DATA consts<>+40(SB)/8, $0x7ff0000000000000 // +Inf
DATA consts<>+48(SB)/8, $4
DATA consts<>+56(SB)/8, $1
GLOBL consts<>(SB), RODATA|NOPTR, $64

// Each loads columns AX to AX+3 of the row at SI as float64s.
#define LOAD32 VCVTPS2PD (SI)(AX*4), Y0
#define LOAD64 VMOVUPD (SI)(AX*8), Y0

// Y1 holds the columns of the scores in Y0. Each lane keeps its best score in
// Y2 and that score's column in Y3; Y4 collects "not below +Inf". Y5 is the
// column to skip, Y6 -Inf and Y7 +Inf.
#define STEP \
	VPCMPEQQ  Y1, Y5, Y10       \
	VBLENDVPD Y10, Y6, Y0, Y0   \
	VCMPPD    $0x15, Y7, Y0, Y10 \
	VORPD     Y10, Y4, Y4       \
	VCMPPD    $0x1e, Y2, Y0, Y10 \
	VMAXPD    Y2, Y0, Y2        \
	VBLENDVPD Y10, Y1, Y3, Y3

// BEST takes the row in SI, its length in CX and the column to skip in Y5. It
// leaves the column in AX, the score in X0 and the zero flag set if all is well.
// A lane without a score has column -1, the greatest when read as unsigned.
#define BEST(LOAD) \
	VMOVDQU      consts<>+0(SB), Y9  \
	VBROADCASTSD consts<>+32(SB), Y6 \
	VBROADCASTSD consts<>+40(SB), Y7 \
	VPBROADCASTQ consts<>+48(SB), Y8 \
	VPBROADCASTQ consts<>+56(SB), Y1 \
	VPADDQ       Y9, Y1, Y1          \
	VMOVAPD      Y6, Y2              \
	VPCMPEQQ     Y3, Y3, Y3          \
	VPXOR        Y4, Y4, Y4          \
	MOVQ         $1, AX              \
	SUBQ         $4, CX              \
	VMOVQ        CX, X11             \
	VPBROADCASTQ X11, Y11            \
loop:                                \
	LOAD                             \
	STEP                             \
	VPADDQ       Y8, Y1, Y1          \
	ADDQ         $4, AX              \
	CMPQ         AX, CX              \
	JLT          loop                \
	MOVQ         CX, AX              \
	VPADDQ       Y9, Y11, Y1         \
	LOAD                             \
	STEP                             \
	VPERMPD      $0x4e, Y2, Y0       \
	VMAXPD       Y2, Y0, Y0          \
	VPERMILPD    $5, Y0, Y1          \
	VMAXPD       Y1, Y0, Y0          \
	VCMPPD       $4, Y0, Y2, Y2      \
	VPOR         Y2, Y3, Y3          \
	VEXTRACTI128 $1, Y3, X1          \
	VPMINUD      X1, X3, X3          \
	VPSHUFD      $0x4e, X3, X1       \
	VPMINUD      X1, X3, X3          \
	VMOVQ        X3, AX              \
	VTESTPD      Y4, Y4              \
	VZEROUPPER

// func best32(row unsafe.Pointer, n, skip int) (at int, score float64, ok bool)
TEXT ·best32(SB), NOSPLIT, $0-41
	MOVQ         row+0(FP), SI
	MOVQ         n+8(FP), CX
	MOVQ         skip+16(FP), DX
	VMOVQ        DX, X5
	VPBROADCASTQ X5, Y5
	BEST(LOAD32)
	MOVQ         AX, at+24(FP)
	MOVSD        X0, score+32(FP)
	SETEQ        ok+40(FP)
	RET

// func best64(row unsafe.Pointer, n, skip int) (at int, score float64, ok bool)
TEXT ·best64(SB), NOSPLIT, $0-41
	MOVQ         row+0(FP), SI
	MOVQ         n+8(FP), CX
	MOVQ         skip+16(FP), DX
	VMOVQ        DX, X5
	VPBROADCASTQ X5, Y5
	BEST(LOAD64)
	MOVQ         AX, at+24(FP)
	MOVSD        X0, score+32(FP)
	SETEQ        ok+40(FP)
	RET

// RAISE takes dst in DI, floor in BX, src in SI, the length in CX and the shift
// in Y1. The last register is worked out first: read later, it would have to
// wait for a store that it only partly overlaps.
#define RAISE(LOAD) \
	SUBQ    $4, CX               \
	MOVQ    CX, AX               \
	LOAD                         \
	VSUBPD  Y1, Y0, Y0           \
	VMAXPD  (BX)(AX*8), Y0, Y2   \
	XORQ    AX, AX               \
loop:                            \
	LOAD                         \
	VSUBPD  Y1, Y0, Y0           \
	VMAXPD  (BX)(AX*8), Y0, Y0   \
	VMOVUPD Y0, (DI)(AX*8)       \
	ADDQ    $4, AX               \
	CMPQ    AX, CX               \
	JLT     loop                 \
	VMOVUPD Y2, (DI)(CX*8)       \
	VZEROUPPER

// func raise32(dst, floor *float64, src unsafe.Pointer, n int, shift float64)
TEXT ·raise32(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         floor+8(FP), BX
	MOVQ         src+16(FP), SI
	MOVQ         n+24(FP), CX
	VBROADCASTSD shift+32(FP), Y1
	RAISE(LOAD32)
	RET

// func raise64(dst, floor *float64, src unsafe.Pointer, n int, shift float64)
TEXT ·raise64(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         floor+8(FP), BX
	MOVQ         src+16(FP), SI
	MOVQ         n+24(FP), CX
	VBROADCASTSD shift+32(FP), Y1
	RAISE(LOAD64)
	RET

// func cpuid(leaf uint32) (eax, ebx, ecx uint32)
TEXT ·cpuid(SB), NOSPLIT, $0-20
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, eax+8(FP)
	MOVL BX, ebx+12(FP)
	MOVL CX, ecx+16(FP)
	RET

// func xgetbv() uint32
TEXT ·xgetbv(SB), NOSPLIT, $0-4
	XORL CX, CX
	XGETBV
	MOVL AX, ret+0(FP)
	RET
