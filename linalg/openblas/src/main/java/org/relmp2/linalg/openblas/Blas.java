package org.relmp2.linalg.openblas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.ref.Reference.reachabilityFence;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Side;

/**
 * The CBLAS routines. Each handle is a constant of a class of its own, so it is linked when first called. The fences
 * keep the collector from freeing an operand while the native code has only its address.
 */
final class Blas {
    static final int COLUMN_MAJOR = 102;
    private static final int NO_TRANSPOSE = 111;
    private static final int TRANSPOSE = 112;
    private static final int LOWER = 122;
    private static final int NON_UNIT = 131;
    private static final int LEFT = 141;
    private static final int RIGHT = 142;

    private static final class Dgemm {
        static final MethodHandle HANDLE = Library.function("cblas_dgemm", productOf(JAVA_DOUBLE));
    }

    private static final class Sgemm {
        static final MethodHandle HANDLE = Library.function("cblas_sgemm", productOf(JAVA_FLOAT));
    }

    private static final class Dsyrk {
        static final MethodHandle HANDLE = Library.function(
                "cblas_dsyrk",
                integers(5).appendArgumentLayouts(JAVA_DOUBLE, JAVA_LONG, JAVA_INT, JAVA_DOUBLE, JAVA_LONG, JAVA_INT));
    }

    private static final class Triangular {
        static final FunctionDescriptor SIGNATURE =
                integers(7).appendArgumentLayouts(JAVA_DOUBLE, JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT);
        static final MethodHandle SOLVE = Library.function("cblas_dtrsm", SIGNATURE);
        static final MethodHandle MULTIPLY = Library.function("cblas_dtrmm", SIGNATURE);
    }

    private Blas() {}

    static void dgemm(double alpha, Op opA, Matrix a, Op opB, Matrix b, double beta, Matrix c) {
        try {
            Dgemm.HANDLE.invokeExact(
                    COLUMN_MAJOR,
                    code(opA),
                    code(opB),
                    c.rows(),
                    c.columns(),
                    opA.columns(a),
                    alpha,
                    address(a),
                    a.stride(),
                    address(b),
                    b.stride(),
                    beta,
                    address(c),
                    c.stride());
        } catch (Throwable e) {
            throw Library.unchecked(e);
        } finally {
            reachabilityFence(a);
            reachabilityFence(b);
            reachabilityFence(c);
        }
    }

    static void sgemm(float alpha, Op opA, FloatMatrix a, Op opB, FloatMatrix b, float beta, FloatMatrix c) {
        int depth = opA == Op.PLAIN ? a.columns() : a.rows();
        try {
            Sgemm.HANDLE.invokeExact(
                    COLUMN_MAJOR,
                    code(opA),
                    code(opB),
                    c.rows(),
                    c.columns(),
                    depth,
                    alpha,
                    Library.address(a.segment()),
                    a.stride(),
                    Library.address(b.segment()),
                    b.stride(),
                    beta,
                    Library.address(c.segment()),
                    c.stride());
        } catch (Throwable e) {
            throw Library.unchecked(e);
        } finally {
            reachabilityFence(a);
            reachabilityFence(b);
            reachabilityFence(c);
        }
    }

    static void dsyrk(double alpha, Op op, Matrix a, double beta, Matrix c) {
        try {
            Dsyrk.HANDLE.invokeExact(
                    COLUMN_MAJOR,
                    LOWER,
                    code(op),
                    c.rows(),
                    op.columns(a),
                    alpha,
                    address(a),
                    a.stride(),
                    beta,
                    address(c),
                    c.stride());
        } catch (Throwable e) {
            throw Library.unchecked(e);
        } finally {
            reachabilityFence(a);
            reachabilityFence(c);
        }
    }

    static void dtrsm(Side side, Op op, Matrix lower, Matrix b) {
        triangular(Triangular.SOLVE, side, op, lower, b);
    }

    static void dtrmm(Side side, Op op, Matrix lower, Matrix b) {
        triangular(Triangular.MULTIPLY, side, op, lower, b);
    }

    private static void triangular(MethodHandle routine, Side side, Op op, Matrix lower, Matrix b) {
        int where = side == Side.LEFT ? LEFT : RIGHT;
        try {
            routine.invokeExact(
                    COLUMN_MAJOR,
                    where,
                    LOWER,
                    code(op),
                    NON_UNIT,
                    b.rows(),
                    b.columns(),
                    1.0,
                    address(lower),
                    lower.stride(),
                    address(b),
                    b.stride());
        } catch (Throwable e) {
            throw Library.unchecked(e);
        } finally {
            reachabilityFence(lower);
            reachabilityFence(b);
        }
    }

    private static long address(Matrix matrix) {
        return Library.address(matrix.segment());
    }

    private static int code(Op op) {
        return op == Op.PLAIN ? NO_TRANSPOSE : TRANSPOSE;
    }

    private static FunctionDescriptor productOf(ValueLayout scalar) {
        return integers(6)
                .appendArgumentLayouts(scalar, JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT, scalar, JAVA_LONG, JAVA_INT);
    }

    /** Returns the flags and sizes with which every routine starts. */
    private static FunctionDescriptor integers(int count) {
        return FunctionDescriptor.ofVoid(Collections.nCopies(count, JAVA_INT).toArray(ValueLayout[]::new));
    }
}
