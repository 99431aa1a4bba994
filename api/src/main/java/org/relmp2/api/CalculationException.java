package org.relmp2.api;

/** The calculation failed. The message names the cause and the remedy; the command line exits with 1. */
public final class CalculationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message for the user. */
    public CalculationException(String message) {
        super(message);
    }

    /** Makes one with a message for the user and its cause. */
    public CalculationException(String message, Throwable cause) {
        super(message, cause);
    }
}
