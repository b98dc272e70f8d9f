package dev.salvo.system;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The name under which a {@link JsonFormat} stores a record component, a member of a sealed interface or an enum
 * constant. Add it when you rename one of these in Java, so that the stored name stays as it was.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE, ElementType.FIELD})
public @interface StoredAs {
    String value();
}
