//go:build !purego

#include "textflag.h"

// Four of these, from the rth on, keep the last r lanes of a register.
DATA masks<>+32(SB)/8, $-1
DATA masks<>+40(SB)/8, $-1
DATA masks<>+48(SB)/8, $-1
DATA masks<>+56(SB)/8, $-1
GLOBL masks<>(SB), RODATA|NOPTR, $64

// In both functions R8 is the size of a row in bytes, R9 counts rows down, and the
// last register of a row starts at column CX. It overlaps the one before.

// func handOn64(table, shares *float64, size, k int)
TEXT ·handOn64(SB), NOSPLIT, $0-32
	MOVQ    table+0(FP), DI
	MOVQ    shares+8(FP), SI
	MOVQ    size+16(FP), R8
	MOVQ    k+24(FP), CX
	SHLQ    $3, R8
	LEAQ    -1(CX), R9
	SUBQ    $4, CX
	VMOVUPD (SI)(CX*8), Y3

row:
	ADDQ         R8, DI
	VBROADCASTSD 32(DI)(CX*8), Y1
	VMULPD       Y3, Y1, Y2
	VADDPD       (DI)(CX*8), Y2, Y2
	XORQ         AX, AX

column:
	VMULPD  (SI)(AX*8), Y1, Y0
	VADDPD  (DI)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     column
	VMOVUPD Y2, (DI)(CX*8)
	DECQ    R9
	JNZ     row
	VZEROUPPER
	RET

// func handBack64(adjoints, table, shares *float64, size, k int)
TEXT ·handBack64(SB), NOSPLIT, $0-40
	MOVQ adjoints+0(FP), R10
	MOVQ table+8(FP), R11
	MOVQ shares+16(FP), SI
	MOVQ size+24(FP), R8
	MOVQ k+32(FP), R12
	SHLQ $3, R8
	LEAQ -4(R12), CX

	// Row k is made two registers at a time, from the columns AX and DX, whose
	// sums do not wait for each other.
	XORQ AX, AX

block:
	CMPQ    AX, CX
	CMOVQGT CX, AX
	LEAQ    4(AX), DX
	CMPQ    DX, CX
	CMOVQGT CX, DX
	MOVQ    R10, DI
	LEAQ    (R11)(R12*8), BX
	LEAQ    -1(R12), R9
	VXORPD  Y2, Y2, Y2
	VXORPD  Y3, Y3, Y3

down:
	ADDQ         R8, DI
	ADDQ         R8, BX
	VBROADCASTSD (BX), Y1
	VMULPD       (DI)(AX*8), Y1, Y0
	VMULPD       (DI)(DX*8), Y1, Y1
	VADDPD       Y0, Y2, Y2
	VADDPD       Y1, Y3, Y3
	DECQ         R9
	JNZ          down
	ADDQ         R8, DI
	VMOVUPD      Y2, (DI)(AX*8)
	VMOVUPD      Y3, (DI)(DX*8)
	ADDQ         $8, AX
	CMPQ         AX, R12
	JLT          block

	// For column k, Y4 keeps the lanes that the whole registers leave over.
	MOVQ    R12, DX
	ANDQ    $3, DX
	LEAQ    masks<>(SB), BX
	VMOVUPD (BX)(DX*8), Y4
	VMOVUPD (SI)(CX*8), Y3
	MOVQ    R10, DI
	LEAQ    -1(R12), R9

row:
	ADDQ   R8, DI
	VMULPD (DI)(CX*8), Y3, Y2
	VANDPD Y4, Y2, Y2
	XORQ   AX, AX

column:
	VMOVUPD      (SI)(AX*8), Y0
	VMULPD       (DI)(AX*8), Y0, Y0
	VADDPD       Y0, Y2, Y2
	ADDQ         $4, AX
	CMPQ         AX, CX
	JLE          column
	VEXTRACTF128 $1, Y2, X0
	VADDPD       X0, X2, X2
	VUNPCKHPD    X2, X2, X0
	VADDSD       X0, X2, X2
	VMOVSD       X2, (DI)(R12*8)
	DECQ         R9
	JNZ          row
	VZEROUPPER
	RET
