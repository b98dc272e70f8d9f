package dev.salvo.parameter.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.Excerpt;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Works out the encoding of text that is not UTF-8, from its words that have bytes beyond ASCII. Each distinct word
 * counts once, because a cell that a table repeats in every row is no more evidence than one cell.
 */
final class EncodingGuess {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final int MAX_WORDS = 5000;
    private static final int MAX_WORD_BYTES = 400;
    /** Spaces, digits and most delimiters are below this, and no second byte of a character is. */
    private static final int FIRST_WORD_BYTE = 0x40;
    /** With fewer bytes beyond ASCII, several encodings fit by chance. */
    private static final int MIN_BYTES_TO_BE_CERTAIN = 40;

    private static final double GOOD_FIT = 0.85;
    private static final double POOR_FIT = 0.5;

    /** The distinct words, undecoded: each character stands for one byte. */
    private final Set<String> words = new LinkedHashSet<>();

    private final StringBuilder word = new StringBuilder();
    private final WesternWords westernWords = new WesternWords();
    private boolean isWordAscii = true;
    /** Whether the word so far may end within a two-byte character. Cut there, it would fit no East Asian encoding. */
    private boolean awaitsSecondByte;

    private @Nullable String firstForeignWord;

    /** Takes the next bytes, which may end within a word. */
    void add(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            int next = bytes[i] & 0xFF;
            if (next < FIRST_WORD_BYTE) {
                endWord();
            } else if (word.length() < MAX_WORD_BYTES || awaitsSecondByte) {
                append(next);
            } else if (isWordAscii) {
                // Of a very long word, keep the part around its first byte beyond ASCII.
                word.delete(0, MAX_WORD_BYTES / 2);
                append(next);
            }
        }
    }

    private void append(int next) {
        word.append((char) next);
        isWordAscii &= next < 0x80;
        awaitsSecondByte = !awaitsSecondByte && next >= 0x80;
    }

    void endWord() {
        if (!isWordAscii && words.size() == MAX_WORDS && westernWords.looksWestern()) {
            // These words have been counted. Forgetting them makes room for later ones, which may be in another script.
            words.clear();
        }
        if (!isWordAscii && words.size() < MAX_WORDS) {
            String bytes = word.toString();
            boolean isForeign = words.add(bytes) && !westernWords.add(decode(bytes, WINDOWS_1252));
            if (isForeign && firstForeignWord == null) {
                firstForeignWord = bytes;
            }
        }
        word.setLength(0);
        awaitsSecondByte = false;
        isWordAscii = true;
    }

    boolean isWestern() {
        if (!westernWords.looksWestern()) {
            return false;
        } else if (!westernWords.isAmbiguous()) {
            return true;
        }
        byte[] sample = sample();
        return Arrays.stream(LegacyEncoding.values())
                .noneMatch(encoding -> encoding.isEastAsian() && encoding.fit(sample) >= POOR_FIT);
    }

    /** The encoding that the detector finds. Null if there is too little text, or another encoding fits it better. */
    @Nullable
    LegacyEncoding certainEncoding() {
        byte[] sample = sample();
        LegacyEncoding detected = detect(sample);
        long evidence = words.stream()
                .flatMapToInt(String::chars)
                .filter(c -> c >= 0x80)
                .count();
        boolean isCertain = detected != null
                && evidence >= MIN_BYTES_TO_BE_CERTAIN
                && detected.fit(sample) >= GOOD_FIT
                && detected == bestFit(sample, detected)
                // The detector can take kana for Big5, whose frequent characters have the same codes.
                && (detected != LegacyEncoding.BIG5 || LegacyEncoding.EUC_JP.fit(sample) < GOOD_FIT);
        return isCertain ? detected : null;
    }

    /** A sentence that names the likeliest encoding and shows a word in it, or null if none fits. */
    @Nullable
    String suggestion() {
        byte[] sample = sample();
        LegacyEncoding likely = bestFit(sample, detect(sample));
        if (likely == null) {
            return null;
        }
        String example = firstForeignWord == null ? words.iterator().next() : firstForeignWord;
        return "If " + Excerpt.quoted(decode(example, likely.charset())) + " is right, add --encoding " + likely.label()
                + ".";
    }

    private static @Nullable LegacyEncoding bestFit(byte[] sample, @Nullable LegacyEncoding preferred) {
        LegacyEncoding best = null;
        double bestFit = 0;
        for (LegacyEncoding encoding : LegacyEncoding.values()) {
            double fit = encoding.fit(sample);
            if (fit >= POOR_FIT && (fit > bestFit || (fit == bestFit && encoding == preferred))) {
                best = encoding;
                bestFit = fit;
            }
        }
        return best;
    }

    private static @Nullable LegacyEncoding detect(byte[] sample) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        return Arrays.stream(LegacyEncoding.values())
                .filter(encoding -> name != null && encoding.isDetectedAs(name))
                .findFirst()
                .orElse(null);
    }

    private byte[] sample() {
        return (String.join(" ", words) + " ").getBytes(ISO_8859_1);
    }

    private static String decode(String bytes, Charset charset) {
        return new String(bytes.getBytes(ISO_8859_1), charset);
    }
}
