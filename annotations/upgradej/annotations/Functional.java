package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A method that changes no object older than the call, so a {@link ReadOnly} reference may call it.
 *
 * <p>It may build and fill objects of its own. Its parameters are read-only, and every method that
 * overrides it must be functional too.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Functional {}
