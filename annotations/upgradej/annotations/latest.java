package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Creates the latest version of a class, following evolutions as well as revisions.
 *
 * <p>{@code new @latest("1") Button()} yields the last upgrade that can be reached from version 1.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE_USE)
public @interface latest {
    /**
     * The version to start from.
     *
     * @return the version; if it is empty, that of the {@link version} beside this annotation
     */
    String value() default "";
}
