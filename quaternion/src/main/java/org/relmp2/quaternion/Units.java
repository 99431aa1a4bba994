package org.relmp2.quaternion;

import org.relmp2.api.linalg.Op;

/** The multiplication table of the quaternion units e = (1, i, j, k). */
public final class Units {
    private static final int[][] SIGNS = {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}};

    private Units() {}

    /** Returns the sign in e_q e_r = ±e_(q xor r). */
    public static int sign(int q, int r) {
        return SIGNS[q][r];
    }

    /** Returns the sign in e_q* = ±e_q. */
    public static int conjugation(int q) {
        return q == 0 ? 1 : -1;
    }

    /** Returns the sign with which parts q of A and r of B add to part (q xor r) of op(A) op(B). */
    public static int sign(Op opA, int q, Op opB, int r) {
        return sign(q, r) * (opA == Op.ADJOINT ? conjugation(q) : 1) * (opB == Op.ADJOINT ? conjugation(r) : 1);
    }
}
