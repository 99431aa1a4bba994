package org.relmp2.launcher;

/**
 * Adds the Vector API's module to a running JVM.
 *
 * <p>Naming an incubator module with {@code --add-modules} prints a warning at every start and switches off the JVM's
 * archive of linked classes. On Java 25 the start script therefore leaves it out, and it is loaded here the way that
 * the JDK loads the modules of agents. On other versions the script names it, and this class does nothing.
 */
final class VectorModule {
    /** The name of the module, and of its one package. */
    static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    static void load() throws LaunchException {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            throw LaunchException.failure(
                    "Cannot load the module " + NAME + ". Use a full JDK, or set RELMP2_JAVA_OPTS=--add-modules=" + NAME
                            + ".",
                    e);
        }
    }
}
