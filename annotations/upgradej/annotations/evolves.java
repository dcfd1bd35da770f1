package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a version that adds to an earlier one.
 *
 * <p>{@code @version("3") @evolves("2") class Button} may add members, and must keep every
 * non-private member and every supertype of version 2. A version is evolved at most once.
 *
 * @see revises
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface evolves {
    /**
     * The version that is evolved.
     *
     * @return a version below that of the annotated class
     */
    String value();

    /**
     * The class that is upgraded, when its versions stand side by side under different names. It is
     * a string so that the earlier version's source can be deleted.
     *
     * @return the name of that class; empty for the annotated class's own name
     */
    String of() default "";
}
