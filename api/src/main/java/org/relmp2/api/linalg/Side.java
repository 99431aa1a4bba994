package org.relmp2.api.linalg;

/** The side on which a triangular factor stands. */
public enum Side {
    /** Before the other matrix. */
    LEFT,
    /** After the other matrix. */
    RIGHT
}
