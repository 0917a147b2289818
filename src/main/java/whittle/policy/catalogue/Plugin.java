package whittle.policy.catalogue;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import whittle.model.InvalidInputException;
import whittle.plugin.Parameter;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Setup;
import whittle.policy.PolicyFactory;
import whittle.policy.Preparation;

/**
 * A provider from outside, with what it says of itself read once and checked. Whatever it throws is reported under its name.
 *
 * @param origin what tells this build of it from another, such as its jar's name and digest
 */
public record Plugin(
        PolicyProvider provider,
        String key,
        String label,
        String description,
        List<Parameter> parameters,
        boolean isLearner,
        String origin)
        implements PolicyFactory {
    /**
     * Checks a provider, and wraps it.
     *
     * @throws InvalidInputException if the provider fails, or its key or label cannot be used
     */
    public static Plugin of(PolicyProvider provider, String origin) {
        Plugin plugin = guard(
                provider,
                provider.getClass().getName(),
                () -> new Plugin(
                        provider,
                        Objects.requireNonNull(provider.key(), "its key"),
                        Objects.requireNonNull(provider.label(), "its label").strip(),
                        Objects.requireNonNull(provider.description(), "its description"),
                        List.copyOf(provider.parameters()),
                        provider.isLearner(),
                        origin));
        if (!plugin.key.matches("[a-z][a-z0-9-]{0,59}") || plugin.label.isEmpty()) {
            throw new InvalidInputException("The plug-in " + provider.getClass().getName()
                    + " needs a label, and a key of lower-case letters, digits and hyphens, not \"" + plugin.key
                    + "\".");
        }
        return plugin;
    }

    static Plugin of(PolicyProvider provider) {
        return provider instanceof Plugin known
                ? known
                : of(provider, provider.getClass().getName());
    }

    @Override
    public boolean choosesActions() {
        return guard(provider::choosesActions);
    }

    @Override
    public Policy make(Preparation preparation) {
        return new GuardedPolicy(this, prepare(preparation));
    }

    @Override
    public Policy prepare(Setup setup) {
        return guard(() -> Objects.requireNonNull(provider.prepare(setup), "the policy that it prepared"));
    }

    @Override
    public Optional<String> provenance() {
        return Optional.of(label + " is a plug-in: " + origin + ".");
    }

    /** Runs the plug-in's code, and reports a failure under its label. */
    <T> T guard(Supplier<T> work) {
        return guard(provider, label, work);
    }

    private static <T> T guard(PolicyProvider provider, String name, Supplier<T> work) {
        try {
            return within(provider.getClass().getClassLoader(), work);
        } catch (Exception | Error e) {
            throw blame(name, e);
        }
    }

    /** Runs with a plug-in's loader as the thread's, which is where its ServiceLoader and its libraries look. */
    public static <T> T within(ClassLoader loader, Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** A cancel passes as it is. A refusal gains the plug-in's name, and any other failure also the line that threw. */
    private static RuntimeException blame(String name, Throwable failure) {
        if (failure instanceof CancellationException cancel) {
            return cancel;
        }
        if (failure instanceof InvalidInputException refusal) {
            return String.valueOf(refusal.getMessage()).contains(name)
                    ? refusal
                    : new InvalidInputException("The plug-in " + name + ": " + refusal.getMessage(), refusal);
        }
        String place = "";
        for (StackTraceElement frame : failure.getStackTrace()) {
            boolean foreign =
                    frame.getModuleName() == null && !frame.getClassName().matches("whittle\\.(simulation|model)\\..*");
            place = place.isEmpty() && foreign
                    ? " at " + frame.getFileName() + ", line " + frame.getLineNumber()
                    : place;
        }
        return new InvalidInputException(
                "The plug-in " + name + " failed" + place + ": " + failure + ". Fix it, or leave it out.", failure);
    }
}
