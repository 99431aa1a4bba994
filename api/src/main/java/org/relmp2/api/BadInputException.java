package org.relmp2.api;

/** The input cannot be used. The message names the cause and the remedy; the command line exits with 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message for the user. */
    public BadInputException(String message) {
        super(message);
    }

    /** Makes one with a message for the user and its cause. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
