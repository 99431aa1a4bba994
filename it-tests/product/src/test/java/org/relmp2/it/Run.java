package org.relmp2.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.relmp2.formats.text.Json;
import org.relmp2.formats.text.TextFile;

/** What a finished command left: its exit status, standard output and standard error. */
record Run(int status, String out, String err) {
    /** Fails the test unless the command succeeded. */
    Run succeeded() {
        assertEquals(0, status, this::toString);
        return this;
    }

    /** Fails the test unless the command ended with this status and a message, without a stack trace. */
    Run failed(int expected, String... mentions) {
        assertEquals(expected, status, this::toString);
        assertFalse(err.contains("\tat "), err);
        return reported(mentions);
    }

    /** Fails the test unless standard error has all these texts. */
    Run reported(String... mentions) {
        for (String mention : mentions) {
            assertTrue(err.contains(mention), () -> "no '" + mention + "' in: " + err);
        }
        return this;
    }

    /** Returns the standard output of a successful command with {@code --json -}. */
    Json json() {
        return Json.parse(TextFile.of(succeeded().out, "standard output"));
    }

    /** Returns the total energy of a successful calculation. */
    double energy() {
        return json().get("return_result").real();
    }

    /** Returns the name of the provider that a calculation used for a service. */
    String provider(String service) {
        return json().get("extras").get("relmp2").get("providers").get(service).text();
    }
}
