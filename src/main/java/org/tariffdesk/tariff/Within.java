package org.tariffdesk.tariff;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The values that a number field may take. Without this, it takes anything from zero up to a trillion. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Within {
    long LIMIT = 1_000_000_000_000L;

    long min() default 0;

    long max() default LIMIT;
}
