package dev.salvo.system;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Gives the JDK's SHA-256 without its checked exception. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
