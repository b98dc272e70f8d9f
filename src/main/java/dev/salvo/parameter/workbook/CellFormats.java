package dev.salvo.parameter.workbook;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the number that a cell stores into the text that its style shows. */
final class CellFormats {
    /** Spreadsheet programs show this many digits at most, which hides the errors of binary fractions. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    /** From this many digits on, a spreadsheet shows an integer with an exponent. */
    private static final int LONG_INTEGER_DIGITS = 12;
    /** A number with more digits is a quantity, like 6.02E+23, and not an identifier. */
    private static final int MAX_INTEGER_DIGITS = 20;

    private static final int MAX_LEADING_ZEROS = 8;
    private static final int MAX_NUMBER_CHARS = 400;
    /** Excel allows 255. The time to parse a code grows faster than its length. */
    private static final int MAX_CODE_CHARS = 1024;

    private static final String GENERAL = "General";
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].");
    /** Matches what only lines cells up. Literal text is matched too, in a group, so that it can be kept. */
    private static final Pattern PADDING = Pattern.compile("(\"-\")\\?+|(\"[^\"]*+\"|\\\\.)|[_*].");

    private static final Pattern TEXT_OR_GENERAL = Pattern.compile("(?i)\"([^\"]*+)\"|\\\\(.)|\\[[^]]*+]|(general)");
    private static final Format UNFORMATTED = Format.ofCode(GENERAL);

    private final boolean is1904;
    private final Map<Integer, Format> formats = new HashMap<>(Map.of(0, UNFORMATTED, 49, UNFORMATTED));
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private @Nullable PoiFormatter poi;

    /** {@code symbols} is the code in lower case, without its literal text. */
    private record Format(
            String code, String symbols, @Nullable DateStyle date) {
        static Format ofCode(String code) {
            String symbols = LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
            return new Format(PADDING.matcher(code).replaceAll("$1$2"), symbols, DateStyle.ofCode(symbols));
        }

        boolean isGeneral() {
            return code.isEmpty()
                    || code.equalsIgnoreCase(GENERAL)
                    || (symbols.contains("@") && !symbols.contains(";"));
        }
    }

    CellFormats(boolean is1904) {
        this.is1904 = is1904;
    }

    void read(XmlPart xml) {
        while (xml.nextElement()) {
            // Conditional formats and named styles have elements of the same names, in other lists.
            if (xml.is("numFmts") || xml.is("cellXfs")) {
                for (int depth = xml.depth(); xml.nextWithin(depth); ) {
                    if (xml.is("numFmt")) {
                        formats.put(formatId(xml), Format.ofCode(formatCode(xml)));
                    } else if (xml.is("xf")) {
                        formatOfStyle.add(formatId(xml));
                    }
                }
            }
        }
    }

    private static String formatCode(XmlPart xml) {
        String code = xml.attribute("formatCode");
        if (code.length() > MAX_CODE_CHARS) {
            throw xml.malformed();
        }
        return code;
    }

    private static int formatId(XmlPart xml) {
        String id = xml.attribute("numFmtId");
        if (!id.matches("\\d{0,9}")) {
            throw xml.malformed();
        }
        return id.isEmpty() ? 0 : Integer.parseInt(id);
    }

    String number(String stored, int style) {
        if (stored.length() > MAX_NUMBER_CHARS || !Double.isFinite(Double.parseDouble(stored))) {
            throw new NumberFormatException("out of range");
        }
        BigDecimal number = new BigDecimal(stored).stripTrailingZeros();
        Format format = formatOf(style);
        if (format.date() != null) {
            return format.date().format(number.doubleValue(), format.symbols().contains("s.0"), is1904);
        }
        int digits = number.precision() - number.scale();
        boolean isLongInteger = number.scale() <= 0 && digits >= LONG_INTEGER_DIGITS && digits <= MAX_INTEGER_DIGITS;
        if (isLongInteger
                && (format.isGeneral()
                        || format.code().equals("0")
                        || format.symbols().contains("e+"))) {
            return number.toPlainString();
        }
        if (format.isGeneral()) {
            return general(number);
        } else if (format.symbols().contains("general")) {
            return format.symbols().contains(";") ? general(number) : generalWithText(number, format.code());
        }
        return poi().format(number.doubleValue(), format.code()).strip();
    }

    /** POI lacks formats such as {@code General" mg"}. */
    private static String generalWithText(BigDecimal number, String code) {
        return TEXT_OR_GENERAL
                .matcher(code)
                .replaceAll(part -> part.group(3) == null ? "$1$2" : general(number))
                .strip();
    }

    String isoDate(String stored, int style) {
        return formatOf(style).date() == null ? stored : number(Double.toString(DateStyle.days(stored, is1904)), style);
    }

    private static String general(BigDecimal number) {
        BigDecimal shown = number.round(SHOWN_DIGITS).stripTrailingZeros();
        int digits = shown.precision() - shown.scale();
        return digits > MAX_INTEGER_DIGITS || digits < -MAX_LEADING_ZEROS ? shown.toString() : shown.toPlainString();
    }

    private Format formatOf(int style) {
        if (style == 0 && formatOfStyle.isEmpty()) {
            return UNFORMATTED;
        }
        return formats.computeIfAbsent(formatOfStyle.get(style), id -> {
            DateStyle date = DateStyle.ofBuiltIn(id);
            return date != null
                    ? new Format("", id == 47 ? "mm:ss.0" : "", date)
                    : Format.ofCode(requireNonNullElse(poi().builtInCode(id), GENERAL));
        });
    }

    private PoiFormatter poi() {
        if (poi == null) {
            poi = new PoiFormatter();
        }
        return poi;
    }
}
