package dev.salvo.task;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The signals that salvo sends or looks for, with Linux's numbers. macOS numbers BUS, CONT, STOP and TSTP differently,
 * so only the native spawner, which is for Linux, may use those four numbers. All other code goes by their names.
 */
public enum Signal {
    HUP(1),
    INT(2),
    QUIT(3),
    ILL(4),
    ABRT(6),
    BUS(7),
    FPE(8),
    KILL(9),
    SEGV(11),
    PIPE(13),
    TERM(15),
    CONT(18),
    STOP(19),
    TSTP(20),
    TTIN(21),
    TTOU(22);

    private static final Set<Signal> RECEIVED = ConcurrentHashMap.newKeySet();

    private final int number;

    Signal(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }

    /** Whether any handler in this process has received this signal, even one that has since been removed. */
    public boolean wasReceived() {
        return RECEIVED.contains(this);
    }

    static String nameOf(int number) {
        for (Signal signal : values()) {
            if (signal.number == number) {
                return "SIG" + signal;
            }
        }
        return "signal " + number;
    }

    /** Installs a handler, and returns what removes it. A signal that is ignored, as under nohup, stays ignored. */
    public Runnable handle(Runnable action) {
        // Reflection, since any mention of these classes causes a javac warning that cannot be switched off.
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Object signal = signalType.getConstructor(String.class).newInstance(name());
            Method install = signalType.getMethod("handle", signalType, handlerType);
            Object handler = Proxy.newProxyInstance(
                    Signal.class.getClassLoader(), new Class<?>[] {handlerType}, (proxy, method, arguments) -> {
                        if (method.getDeclaringClass() == Object.class) {
                            return method.invoke(action, arguments);
                        }
                        RECEIVED.add(this);
                        action.run();
                        return null;
                    });
            Object earlier = install.invoke(null, signal, handler);
            return () -> {
                try {
                    install.invoke(null, signal, earlier);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("cannot restore the handler of SIG" + name(), e);
                }
            };
        } catch (ReflectiveOperationException e) {
            // The JVM reserves this signal.
            return () -> {};
        }
    }
}
