package org.relmp2.api.linalg;

/** How a factor enters a product. */
public enum Op {
    /** As it is. */
    PLAIN,
    /** Transposed; a quaternion matrix is conjugated too. */
    ADJOINT;

    /** Returns the number of rows of the factor as it enters. */
    public int rows(Matrix factor) {
        return this == PLAIN ? factor.rows() : factor.columns();
    }

    /** Returns the number of columns of the factor as it enters. */
    public int columns(Matrix factor) {
        return this == PLAIN ? factor.columns() : factor.rows();
    }
}
