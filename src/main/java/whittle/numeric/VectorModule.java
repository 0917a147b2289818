package whittle.numeric;

/**
 * Loads the JDK's Vector API when it is first needed.
 *
 * <p>A JVM that is started with this incubating module prints a warning, which no flag turns off. So the launchers
 * start without it, and it is added the way the JDK adds its own late modules. That call is internal, and the jar's
 * manifest grants access to it. A program that uses the jar as a library has no such access: it gets the Vector API
 * with {@code --add-modules}, and the plain loops otherwise.
 */
public final class VectorModule {
    public static final String NAME = "jdk.incubator.vector";

    /** Whether classes that use the Vector API can be loaded. */
    public static final boolean AVAILABLE = ModuleLayer.boot().findModule(NAME).isPresent() || load();

    private VectorModule() {}

    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException absentOrRefused) {
            return false;
        }
    }
}
