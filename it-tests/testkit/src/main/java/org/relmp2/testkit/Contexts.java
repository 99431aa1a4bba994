package org.relmp2.testkit;

import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.Registry;
import org.relmp2.api.options.Settings;

/** Contexts for tests, with the providers of the class path. */
public final class Contexts {
    private Contexts() {}

    /** Returns a silent context with the default settings. */
    public static Context standard() {
        return with(Settings.defaults());
    }

    /** Returns a silent context with these settings. */
    public static Context with(Settings settings) {
        return new Context(Registry.fromServiceLoader(), settings, Monitor.SILENT);
    }
}
