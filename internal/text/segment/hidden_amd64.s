//go:build !purego

#include "textflag.h"

// ADD16 adds the 16 bytes at an offset of the row to the 16-bit sums in low and high.
#define ADD16(offset, low, high) \
	MOVOU     offset(SI)(AX*1), X4 \
	MOVO      X4, X5 \
	PUNPCKLBW X7, X4 \
	PUNPCKHBW X7, X5 \
	PADDW     X4, low \
	PADDW     X5, high

// OUTPUT rectifies eight units, and leaves four sums of their products with the weights.
#define OUTPUT(offset, units) \
	PSUBUSW X6, units \
	MOVOU   offset(DX), X4 \
	PMADDWL X4, units

// func hiddenLayer(rows []byte, values []uint32, output *[Width]int16) int64
TEXT ·hiddenLayer(SB), NOSPLIT, $0-64
	MOVQ rows_base+0(FP), SI
	MOVQ values_base+24(FP), DI
	MOVQ values_len+32(FP), CX
	MOVQ output+48(FP), DX
	PXOR X0, X0
	PXOR X1, X1
	PXOR X2, X2
	PXOR X3, X3
	PXOR X7, X7

	// Each byte is 128 more than its value.
	MOVQ    CX, AX
	SHLQ    $7, AX
	MOVQ    AX, X6
	PSHUFLW $0, X6, X6
	PSHUFD  $0, X6, X6
	TESTQ   CX, CX
	JZ      output

row:
	MOVWQZX 2(DI), AX
	SHLQ    $5, AX
	ADD16(0, X0, X1)
	ADD16(16, X2, X3)
	ADDQ    $4, DI
	DECQ    CX
	JNZ     row

output:
	OUTPUT(0, X0)
	OUTPUT(16, X1)
	OUTPUT(32, X2)
	OUTPUT(48, X3)

	// Eight products of at most 64*127 and 32768 just fit into 32 bits.
	PADDL   X1, X0
	PADDL   X3, X2
	PADDL   X2, X0
	MOVQ    X0, AX
	PSRLO   $8, X0
	MOVQ    X0, BX
	MOVLQSX AX, CX
	MOVLQSX BX, DX
	SARQ    $32, AX
	SARQ    $32, BX
	ADDQ    CX, AX
	ADDQ    DX, BX
	ADDQ    BX, AX
	MOVQ    AX, ret+56(FP)
	RET
