package dev.salvo.parameter.workbook;

import static java.util.Objects.requireNonNull;

import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Apache POI's implementation of number formats. It is called by reflection, because its jars are in lib/workbook/ and
 * not on the class path, where Spring would look into them at every start.
 */
final class PoiFormatter {
    private static final String PACKAGE = "org.apache.poi.ss.";
    /** Digits, separators, an exponent or a fraction, with no text and no sections. */
    private static final Pattern PLAIN_CODE =
            Pattern.compile("[#,]*0+(\\.[0#]+)?(%|E\\+0+)?|#\\.#+|#\\\\? \\?+/[?\\d]+");

    private static @Nullable ClassLoader loader;

    private final Object formatter;
    private final Method format;
    private final Method builtInFormat;
    private final Method compile;
    private final Method apply;
    private final Field resultText;

    PoiFormatter() {
        try {
            Class<?> type = loader().loadClass(PACKAGE + "usermodel.DataFormatter");
            formatter = type.getConstructor(Locale.class).newInstance(Locale.US);
            format = type.getMethod("formatRawCellContents", double.class, int.class, String.class);
            builtInFormat =
                    loader().loadClass(PACKAGE + "usermodel.BuiltinFormats").getMethod("getBuiltinFormat", int.class);
            Class<?> cellFormat = loader().loadClass(PACKAGE + "format.CellFormat");
            compile = cellFormat.getMethod("getInstance", Locale.class, String.class);
            apply = cellFormat.getMethod("apply", Object.class);
            resultText = apply.getReturnType().getField("text");
        } catch (ReflectiveOperationException | IOException | URISyntaxException | LinkageError e) {
            throw notInstalled(e);
        }
    }

    private static synchronized ClassLoader loader() throws IOException, URISyntaxException {
        if (loader == null) {
            // POI logs through Log4j, which would report on stderr that it has nowhere to log to.
            System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.setProperty("log4j2.simplelogLevel", "OFF");
            URL salvoJar =
                    PoiFormatter.class.getProtectionDomain().getCodeSource().getLocation();
            Path folder = Path.of(salvoJar.toURI()).resolveSibling("workbook");
            List<URL> jars = new ArrayList<>();
            // Unit tests have no such folder, and POI on their class path.
            if (Files.isDirectory(folder)) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
                    for (Path jar : files) {
                        jars.add(jar.toUri().toURL());
                    }
                }
            }
            loader = new URLClassLoader(jars.toArray(URL[]::new), PoiFormatter.class.getClassLoader());
        }
        return loader;
    }

    /** The code of a format that workbooks name by its number alone, or null if POI does not know it. */
    @Nullable
    String builtInCode(int id) {
        String code = (String) call(builtInFormat, null, id);
        return code == null || code.startsWith("reserved") ? null : code;
    }

    /**
     * POI has two formatters. DataFormatter rounds exponents and fractions as spreadsheets do, but takes the letters of
     * literal text for symbols, so that {@code "S-"000} shows seconds. CellFormat gets all other codes.
     */
    String format(double number, String code) {
        if (PLAIN_CODE.matcher(code).matches()) {
            return (String) requireNonNull(call(format, formatter, number, -1, code));
        }
        try {
            return (String) resultText.get(call(apply, call(compile, null, Locale.US, code), number));
        } catch (IllegalAccessException e) {
            throw notInstalled(e);
        }
    }

    private @Nullable Object call(Method method, @Nullable Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof LinkageError) {
                throw notInstalled(e);
            }
            throw new IllegalArgumentException("POI cannot apply this format", e);
        } catch (IllegalAccessException e) {
            throw notInstalled(e);
        }
    }

    private static SalvoException notInstalled(Throwable cause) {
        return SalvoException.systemError(
                "cannot format the numbers of a workbook",
                new IOException("the jars in lib/workbook/ do not load. Install salvo again.", cause));
    }
}
