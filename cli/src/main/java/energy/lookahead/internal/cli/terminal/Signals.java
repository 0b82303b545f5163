package energy.lookahead.internal.cli.terminal;

import java.io.PrintWriter;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * While open, turns Ctrl-C and SIGTERM into requests to stop; a second one exits at once. SIGHUP counts as SIGTERM. A shutdown hook would not do:
 * it can neither choose the exit code nor tell the two apart.
 */
public final class Signals implements AutoCloseable {
    private final AtomicBoolean signalled = new AtomicBoolean();
    private final Map<String, Object> previous = new HashMap<>();

    public Signals(Runnable onEither) {
        this(onEither, onEither);
    }

    public Signals(Runnable onInterrupt, Runnable onTerminate) {
        take("INT", onInterrupt);
        take("TERM", onTerminate);
        take("HUP", onTerminate);
    }

    /** From now on, a signal that no command handles ends the process with exit code 1, where Java's would be 128 and more. */
    @SuppressWarnings("SystemExitOutsideMain") // The command's own thread may be blocked.
    public static void exitByDefault(PrintWriter err) {
        var unused = new Signals(() -> {
            err.println("error: interrupted");
            System.exit(1);
        });
    }

    private void take(String name, Runnable action) {
        install(name, handler(action)).ifPresent(replaced -> previous.put(name, replaced));
    }

    @SuppressWarnings("SystemExitOutsideMain") // The user has asked twice.
    private Object handler(Runnable action) {
        return Proxy.newProxyInstance(
                Signals.class.getClassLoader(), new Class<?>[] {type("SignalHandler")}, (proxy, method, arguments) -> {
                    if (signalled.getAndSet(true)) {
                        System.exit(1);
                    }
                    action.run();
                    return null;
                });
    }

    /** Returns the handler that it replaces. Empty if Java does not hand on the signal, as with SIGHUP on Windows or under -Xrs. */
    private static Optional<Object> install(String name, Object handler) {
        try {
            Class<?> signal = type("Signal");
            return Optional.of(signal.getMethod("handle", signal, type("SignalHandler"))
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof IllegalArgumentException) {
                return Optional.empty();
            }
            throw new IllegalStateException("this JVM does not hand on the signal " + name, e);
        }
    }

    /** Every JDK has these classes, but naming them draws a compiler warning that cannot be suppressed. */
    private static Class<?> type(String name) {
        try {
            return Class.forName("sun.misc." + name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        previous.forEach(Signals::install);
    }
}
